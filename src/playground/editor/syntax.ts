import { areEqual, firstAtLeast } from '../../engine/execution/indexes.js';
import { Command } from '../../language/commands.js';
import type { Language, SpellingName } from '../../language/names.js';
import { parse } from '../../language/parse.js';
import { Locator, type Position } from '../../language/position.js';
import type { ProgramError } from '../../language/program-error.js';
import { SPELLINGS } from '../../language/spellings.js';
import { SPOON_CODES } from '../../language/spoon.js';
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
  /** The string indexes of the characters that take two. */
  private readonly pairs: number[];
  private readonly locator: Locator;

  constructor(
    readonly text: string,
    readonly language: Language,
  ) {
    this.locator = new Locator(text);
    this.pairs = Array.from(text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g), ({ index }) => index);
    try {
      this.tokens = parse(text, { language: language as SpellingName, maxNesting: Number.POSITIVE_INFINITY });
    } catch (error) {
      this.error = error as ProgramError;
      this.tokens = this.scanAsFarAsPossible(this.indexOf(this.error.position.offset));
    }
  }

  /** The string index of an offset in code points. */
  indexOf(offset: number): number {
    const { pairs } = this;
    return Math.min(offset + firstAtLeast(pairs.length, (pair) => pairs[pair] - pair, offset), this.text.length);
  }

  /** In code points. After the last command, that of the text's end. */
  offsetOfCommand(command: number): number {
    const { pairs } = this;
    const index = this.tokens.textIndexes[command] ?? this.text.length;
    return index - firstAtLeast(pairs.length, (pair) => pairs[pair], index);
  }

  positionOf(command: number): Position {
    return this.locator.locate(this.tokens.textIndexes[command]);
  }

  /** Whether the two differ in nothing that a run could tell. */
  runsAs({ error, tokens }: Syntax): boolean {
    const exitsOf = ({ exits }: Tokens): string => String(exits?.commandIndexes);
    if (error || this.error || exitsOf(tokens) !== exitsOf(this.tokens)) return false;
    return areEqual(tokens.commands, this.tokens.commands);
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
    if (this.language === 'brainfuck') return { from, to: from + 1 };
    // White space and comments may lie between the words or the digits of one command.
    const isSpoon = this.language === 'spoon';
    const part = isSpoon ? /[01]/g : /[.?!]/.test(this.text[from]) ? /[.?!]/g : /(?<!\p{L})ook[.?!]/giu;
    part.lastIndex = from;
    for (let left = isSpoon ? SPOON_CODES[this.tokens.commands[command]].length : 2; left > 0; left--)
      part.test(this.text);
    return { from, to: Math.max(part.lastIndex, from + 1) };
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

  /** The brackets of the innermost loop that a run is in when it stands before this command. */
  loopAround(command: number): [open: number, close: number] | undefined {
    const { commands } = this.tokens;
    for (let at = command, depth = 0; at < commands.length; at++) {
      depth += Number(commands[at] === Command.Open) - Number(commands[at] === Command.Close);
      if (depth < 0) return [this.partnerOf(at) as number, at];
    }
    return undefined;
  }

  private scanAsFarAsPossible(errorIndex: number): Tokens {
    const { scan } = SPELLINGS[this.language as SpellingName];
    for (const text of [this.text, this.text.slice(0, errorIndex)]) {
      try {
        return scan(text);
      } catch {}
    }
    return scan('');
  }
}

/** How many of the ascending `values` are at most `limit`. */
function countUpTo(values: Uint32Array, limit: number): number {
  return firstAtLeast(values.length, (at) => values[at], limit + 1);
}
