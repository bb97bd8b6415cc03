import { Locator, type Position } from './position.js';

export type ProgramErrorCode = 'syntax_error' | 'too_deep';

/** A program that cannot be run at all. What a program does while it runs is a status, never an error. */
export class ProgramError extends Error {
  override readonly name = 'ProgramError';

  constructor(
    readonly code: ProgramErrorCode,
    message: string,
    readonly position: Position,
  ) {
    super(message);
  }
}

/** The error for a `problem` at string index `index` of `text`. The message ends with the line and column. */
export function programErrorAt(code: ProgramErrorCode, problem: string, text: string, index: number): ProgramError {
  const position = new Locator(text).locate(index);
  return new ProgramError(code, `${problem} at line ${position.line}, column ${position.column}`, position);
}
