import { Refusal } from '../core/jobs/refusal.js';
import { OutOfMemory } from '../core/memory/meter.js';

const MAX_MESSAGE_CHARACTERS = 600;

/** Names and values come from the package, so they can be of any length and hold a terminal's control codes. */
export function printable(text: string, maxCharacters = MAX_MESSAGE_CHARACTERS): string {
  const cut = text.length > maxCharacters ? `${text.slice(0, maxCharacters - 1)}…` : text;
  return cut.toWellFormed().replace(/\p{Cc}/gu, '\ufffd');
}

export function broken(file: string, problem: string): Refusal {
  return new Refusal('invalid_request', printable(`${file}: ${problem}`));
}

/** For a `catch`. A lack of memory says nothing about the file. */
export function unreadable(file: string, problem = 'cannot be read'): (error: unknown) => never {
  return (error) => {
    if (error instanceof Refusal || error instanceof OutOfMemory) throw error;
    throw broken(file, `${problem}. ${(error as Error).message}`);
  };
}

export function tooLarge(file: string, problem: string): Refusal {
  return new Refusal('too_large', printable(`${file}: ${problem}`));
}

export function needsFile(file: string, name: string): Refusal {
  return unsupported(file, `a solution must use the file ${name}, and Brainfuck has no files`);
}

/** For a sound package that cannot be judged as its own judge would. `advice` is never cut off. */
export function unsupported(file: string, reason: string, advice?: string): Refusal {
  if (!advice) return new Refusal('unsupported_problem', printable(`${file}: ${reason}`));
  const cause = printable(`${file}: ${reason}`, MAX_MESSAGE_CHARACTERS - advice.length - 2);
  return new Refusal('unsupported_problem', `${cause.replace(/\.?$/, '.')} ${advice}`);
}
