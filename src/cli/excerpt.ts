import type { Position } from '../core/language/position.js';

const BEFORE = 60;
const AFTER = 20;

/** The line at a position, cut to fit a terminal, and below it a mark under the place. */
export function excerpt(text: string, { offset, column }: Position): string {
  const index = indexOf(text, offset);
  const before = [...text.slice(Math.max(index - 2 * BEFORE, 0), index)].slice(-BEFORE);
  const lead = (column > BEFORE + 1 ? '...' : '') + before.slice(Math.max(before.length - (column - 1), 0)).join('');
  const rest = [...text.slice(index, index + 2 * AFTER + 2).split(/[\r\n]/)[0]];
  const line = printable(lead + rest.slice(0, AFTER).join('') + (rest.length > AFTER ? '...' : ''));
  return `  ${line}\n  ${' '.repeat(widthOf(printable(lead)))}^`;
}

/** From code points to UTF-16 units. */
function indexOf(text: string, offset: number): number {
  let index = 0;
  for (let count = 0; count < offset; count++) index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  return index;
}

/** A comment must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ');
}

function widthOf(text: string): number {
  const wide = text.match(
    /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/gu,
  );
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '')].length + (wide?.length ?? 0);
}
