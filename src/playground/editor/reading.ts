import type { Tokens } from '../../core/language/tokens.js';

/** What a command does, as far as its colour tells. `data` has no meaning that the text could tell. */
export type Tone = 'move' | 'add' | 'io' | 'bracket' | 'data';

/** The commands of a text, in the same terms for every language. */
export interface Reading {
  /** For each command, the string index where it starts. */
  textIndexes: Uint32Array;
  /** In Brainfuck and its spellings. */
  tokens?: Tokens;
  /** In the other languages: all that a run depends on. */
  essence?(): string;
  /** The string index after a command. */
  endOf(command: number): number;
  /** Undefined for one that does nothing, such as prose in a grid. */
  toneOf(command: number): Tone | undefined;
  /** 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
  nestingOf(command: number): number;
}

export interface Reader {
  /** @throws ProgramError */
  read(text: string): Reading;
  /** As much as can be made of a text that has an error at this string index. */
  salvage(text: string, errorIndex: number): Reading;
}
