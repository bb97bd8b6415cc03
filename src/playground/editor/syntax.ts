import { Command } from '../../language/commands.js';
import { type Language, SPELLINGS } from '../../language/languages.js';
import { parse } from '../../language/parse.js';
import type { ProgramError } from '../../language/program-error.js';
import type { Tokens } from '../../language/tokens.js';

/** String indexes; `to` is not included. */
export interface Span {
  from: number;
  to: number;
}

/** What the service's own parser makes of a text, for showing it. */
export class Syntax {
  readonly tokens: Tokens;
  readonly error: ProgramError | undefined;
  private readonly hasPairs: boolean;

  constructor(
    readonly text: string,
    readonly language: Language,
  ) {
    this.hasPairs = /[\ud800-\udbff]/.test(text);
    try {
      this.tokens = parse(text, { language, maxNesting: Number.POSITIVE_INFINITY });
    } catch (error) {
      this.error = error as ProgramError;
      this.tokens = this.scanAsFarAsPossible(this.indexOf(this.error.position.offset));
    }
  }

  /** The string index of an offset in code points. */
  indexOf(offset: number): number {
    let index = this.hasPairs ? 0 : offset;
    for (let left = offset - index; left > 0; left--) index += (this.text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
    return Math.min(index, this.text.length);
  }

  /** The last command that starts at or before `index`, or -1. */
  commandBefore(index: number): number {
    return countUpTo(this.tokens.textIndexes, index) - 1;
  }

  marksIn({ from, to }: Span): Uint32Array {
    const marks = this.tokens.markTextIndexes;
    return marks.subarray(countUpTo(marks, from - 1), countUpTo(marks, to - 1));
  }

  spanOf(command: number): Span {
    const from = this.tokens.textIndexes[command];
    let to = from;
    // White space and comments may lie between the characters of one command.
    for (const character of SPELLINGS[this.language].commands[this.tokens.commands[command]]) {
      if (character !== ' ') to = this.text.indexOf(character, to) + 1;
    }
    return { from, to };
  }

  /** The command at an offset in code points, or else the one character there. */
  spanAt(offset: number): Span {
    const from = this.indexOf(offset);
    const command = this.commandBefore(from);
    return this.tokens.textIndexes[command] === from
      ? this.spanOf(command)
      : { from, to: Math.min(from + 1, this.text.length) };
  }

  partnerOf(command: number): number | undefined {
    const { commands } = this.tokens;
    if (!(commands[command] >= Command.Open)) return undefined;
    const direction = commands[command] === Command.Open ? 1 : -1;
    let depth = 0;
    for (let at = command; at >= 0 && at < commands.length; at += direction) {
      depth += Number(commands[at] === Command.Open) - Number(commands[at] === Command.Close);
      if (depth === 0) return at;
    }
    return undefined;
  }

  private scanAsFarAsPossible(errorIndex: number): Tokens {
    const { scan } = SPELLINGS[this.language];
    try {
      return scan(this.text);
    } catch {
      return scan(this.text.slice(0, errorIndex));
    }
  }
}

/** How many of the ascending `values` are at most `limit`. */
function countUpTo(values: Uint32Array, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
