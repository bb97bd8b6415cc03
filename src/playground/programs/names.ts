import type { Setup } from '../setup.js';
import { firstLineOf } from './records.js';

export const UNTITLED = 'Untitled';
export const MAX_NAME_CHARACTERS = 100;
const TITLE_CHARACTERS = 40;

/** By its file, or else by the comment that it opens with. */
export function nameFor({ fileName, program, language }: Setup, otherwise: string): string {
  const line = firstLineOf(program).replace(/^[\s#/*[]+/, '');
  const isProse = language === 'brainfuck' && /^\p{L}{2}/u.test(line);
  const title = line.length > TITLE_CHARACTERS ? line.slice(0, TITLE_CHARACTERS).replace(/\s+\S*$/, '') : line;
  return (fileName?.slice(0, MAX_NAME_CHARACTERS) || (isProse ? title : otherwise)).toWellFormed();
}

/** Adds a number if the name is taken, before the ending of a file's name. */
export function freeName(name: string, taken: string[]): string {
  if (!taken.includes(name)) return name;
  const [, stem, ending = ''] = /^(.*?)(?: \(\d+\))?(\.\w+)?$/s.exec(name) as RegExpExecArray;
  for (let number = 2; ; number++) {
    const numbered = `${stem} (${number})${ending}`;
    if (!taken.includes(numbered)) return numbered;
  }
}
