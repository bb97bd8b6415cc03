import type { Damage } from './damage.js';
import { originalOf, SUBSTITUTE } from './substitutes.js';

const INVISIBLE = '[\\u00ad\\u200b-\\u200d\\u2060\\ufe0f]';
const OTHER_SPACE = '[\\u00a0\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]';
const IN_SHORT_OOK = new RegExp(`${SUBSTITUTE}|${INVISIBLE}`, 'gi');
const NOT_SHORT_OOK = new RegExp(`(${SUBSTITUTE}|${INVISIBLE})|[^.?!#\\s]`, 'gi');
/** French typography puts a space before `?` and `!`. */
const AFTER_OOK = new RegExp(`(?<=\\book)(?:${SUBSTITUTE}|(?:${OTHER_SPACE}|${INVISIBLE})(?=[.?!]))`, 'gi');
const BETWEEN_L33T_WORDS = new RegExp(`${OTHER_SPACE}|&(?:nbsp|#160|#xa0);`, 'gi');

const inOok = (found: string): string => originalOf(found).replace(/[^ -~]/g, '');
const isMarks = (original: string): boolean => /^[.?!]*$/.test(original);

/** One stray character makes all of a text in the short form a comment. */
export function* amongOokWords(text: string): Generator<Damage[]> {
  const isShort = wasShortOok(text);
  for (const { 0: found, index } of text.matchAll(isShort ? IN_SHORT_OOK : AFTER_OOK)) {
    const original = inOok(found);
    yield isMarks(original) && (isShort || original.length <= 1) ? [{ index, found, original }] : [];
  }
}

function wasShortOok(text: string): boolean {
  let last: string | undefined;
  for (const [, found] of text.matchAll(NOT_SHORT_OOK)) {
    if (found === undefined || (found !== last && !isMarks(inOok(found)))) return false;
    last = found;
  }
  return true;
}

/** Only plain white space parts words, so any other joins two into one. */
export function* amongL33tWords(text: string): Generator<Damage[]> {
  const isInWord = (index: number): boolean => /[^ \t\r\n]/.test(text[index] ?? '');
  for (const { 0: found, index } of text.matchAll(BETWEEN_L33T_WORDS)) {
    const isHarmless = found.length === 1 && isInWord(index - 1) !== isInWord(index + 1);
    yield isHarmless ? [] : [{ index, found, original: ' ' }];
  }
}
