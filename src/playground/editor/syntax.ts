import { areEqual, firstAtLeast, NO_INDEXES } from '../../core/engine/execution/indexes.js';
import { isSpelling, type Language } from '../../core/language/names.js';
import { Locator, type Position } from '../../core/language/position.js';
import type { ProgramError } from '../../core/language/program-error.js';
import type { Tokens } from '../../core/language/tokens.js';
import { hasLoops, isGrid } from '../traits.js';
import { CodePoints } from './code-points.js';
import type { Reading } from './reading.js';
import { RELATIVE_READERS } from './relative-readers.js';
import { spellingReader } from './spelling-reader.js';

/** String indexes; `to` is not included. */
export interface Span {
  from: number;
  to: number;
}

/** What the service's own parser makes of a text, for showing it. */
export class Syntax {
  readonly reading: Reading;
  readonly error: ProgramError | undefined;
  private readonly points: CodePoints;
  private readonly locator: Locator;

  constructor(
    readonly text: string,
    readonly language: Language,
  ) {
    this.locator = new Locator(text);
    this.points = new CodePoints(text);
    const reader = isSpelling(language) ? spellingReader(language) : RELATIVE_READERS[language];
    try {
      this.reading = reader.read(text);
    } catch (error) {
      this.error = error as ProgramError;
      this.reading = reader.salvage(text, this.indexOf(this.error.position.offset));
    }
  }

  get commandCount(): number {
    return this.reading.textIndexes.length;
  }

  /** The string index of an offset in code points. */
  indexOf(offset: number): number {
    return this.points.indexOf(offset);
  }

  /** In code points. After the last command, that of the text's end. */
  offsetOfCommand(command: number): number {
    return this.points.offsetOf(this.reading.textIndexes[command] ?? this.text.length);
  }

  positionOf(command: number): Position {
    return this.locator.locate(this.reading.textIndexes[command]);
  }

  /** Whether the two differ in nothing that a run could tell. */
  runsAs({ error, language, reading }: Syntax): boolean {
    if (error || this.error) return false;
    const [own, other] = [this.reading.tokens, reading.tokens];
    if (!own || !other) return language === this.language && reading.essence?.() === this.reading.essence?.();
    const exitsOf = ({ exits }: Tokens): string => String(exits?.commandIndexes);
    return exitsOf(own) === exitsOf(other) && areEqual(own.commands, other.commands);
  }

  /** The last command that starts at or before `index`, or -1. */
  commandBefore(index: number): number {
    return countUpTo(this.reading.textIndexes, index) - 1;
  }

  /** The commands before which a breakpoint on a line pauses. */
  stopsOf({ from, to }: Span): number[] {
    const { toneOf } = this.reading;
    const first = this.commandBefore(from - 1) + 1;
    // An operand of l33t is no place to stand at.
    if (!isGrid(this.language) && this.language !== 'aura') return [toneOf(first) === 'data' ? first + 1 : first];
    // A run can enter such a line anywhere.
    const commands = Array.from({ length: this.commandBefore(to - 1) + 1 - first }, (_, at) => first + at);
    return commands.filter(toneOf);
  }

  marksIn({ from, to }: Span): Uint32Array {
    const marks = this.reading.tokens?.markTextIndexes ?? NO_INDEXES;
    return marks.subarray(countUpTo(marks, from - 1), countUpTo(marks, to - 1));
  }

  spanOf(command: number): Span {
    return { from: this.reading.textIndexes[command], to: this.reading.endOf(command) };
  }

  /** The command at an offset in code points, or else the one character there. */
  spanAt(offset: number): Span {
    const from = this.indexOf(offset);
    const command = this.commandBefore(from);
    return this.reading.textIndexes[command] === from
      ? this.spanOf(command)
      : { from, to: Math.min(from + 1, this.text.length) };
  }

  partnerOf(command: number): number | undefined {
    const { nestingOf, textIndexes } = this.reading;
    const direction = nestingOf(command);
    if (direction === 0) return undefined;
    for (let at = command, depth = 0; at >= 0 && at < textIndexes.length; at += direction) {
      depth += nestingOf(at);
      if (depth === 0) return at;
    }
    return undefined;
  }

  /** The brackets of the innermost loop that a run is in when it stands before this command. */
  loopAround(command: number): [open: number, close: number] | undefined {
    if (!hasLoops(this.language)) return undefined;
    const { nestingOf, textIndexes } = this.reading;
    for (let at = command, depth = 0; at < textIndexes.length; at++) {
      depth += nestingOf(at);
      if (depth >= 0) continue;
      const open = this.partnerOf(at);
      return open === undefined ? undefined : [open, at];
    }
    return undefined;
  }
}

/** How many of the ascending `values` are at most `limit`. */
function countUpTo(values: Uint32Array, limit: number): number {
  return firstAtLeast(values.length, (at) => values[at], limit + 1);
}
