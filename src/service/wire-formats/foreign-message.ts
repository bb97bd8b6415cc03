import type { Position } from '../../core/language/position.js';

const READ_PAST_END = 'The program read past the end of its input';
export const ZERO_AT_END = 'There it reads 0.';

export interface Advice {
  /** What would help, in the API's own options. */
  remedy?: string;
  /** What to add if the program read past the end of its input. */
  endOfInput: string;
}

/** The engine's message without its advice, which names options that only `/v1` has. Its first sentence is the cause. */
export function foreignMessage(message = '', { remedy, endOfInput }: Advice): string {
  const [cause] = message.split(/(?<=\.) /, 1);
  return [cause, remedy, message.includes(READ_PAST_END) && `${READ_PAST_END}. ${endOfInput}`]
    .filter(Boolean)
    .join(' ');
}

export function atPosition(position: Position | undefined, message: string): string {
  return position ? `line ${position.line}, column ${position.column}: ${message}` : message;
}
