import { NO_INDEXES } from '../engine/execution/indexes.js';
import type { Resumable, Runnable } from '../engine/execution/resumable.js';
import type { RunSettings } from '../engine/execution/run-types.js';
import { isUsual } from '../engine/machine.js';
import { Program } from '../engine/program.js';
import { isSpelling, type Language, type RelativeName } from '../language/names.js';
import { Locator, type Position } from '../language/position.js';
import { stringBytes } from '../memory/strings.js';
import { RELATIVES } from './catalogue.js';
import { PlainExecution } from './execution.js';
import type { Listing } from './interpreter.js';
import { type BrainfuckCode, brainfuck, brainfuckCode } from './interpreters/brainfuck.js';
import { asRunIn, audienceIn } from './machines.js';

/** For the objects of a program. */
const FIXED_BYTES = 2048;

/** @throws ProgramError */
export function parseAny(text: string, language: Language, maxNesting: number): Runnable {
  return isSpelling(language)
    ? new SpelledProgram(text, { language, maxNesting })
    : new RelativeProgram(text, language, maxNesting);
}

/** Brainfuck in any spelling, and on any machine. */
export class SpelledProgram extends Program {
  private plain: BrainfuckCode | undefined;

  override get sizeBytes(): number {
    return super.sizeBytes + (this.plain?.partners.byteLength ?? 0);
  }

  override start(settings: RunSettings): Resumable {
    if (isUsual(settings.machine)) return super.start(settings);
    this.plain ??= brainfuckCode(this.source);
    return new PlainExecution(this, brainfuck(settings.profile ?? false), this.plain, settings);
  }
}

class RelativeProgram implements Runnable {
  readonly markCommandIndexes = NO_INDEXES;
  private readonly code: Listing;
  private readonly locator: Locator;

  constructor(
    readonly text: string,
    private readonly language: RelativeName,
    maxNesting: number,
  ) {
    this.code = RELATIVES[language].parse(text, maxNesting);
    this.locator = new Locator(text);
  }

  get sizeBytes(): number {
    return FIXED_BYTES + stringBytes(this.text) + this.code.sizeBytes + this.locator.sizeBytes;
  }

  get commandCount(): number {
    return this.code.length;
  }

  commandPosition(commandIndex: number): Position {
    return this.locator.locate(this.code.textIndexes.at(commandIndex));
  }

  markPosition(): never {
    throw new RangeError(`${this.language} has no breakpoint marks`);
  }

  start(settings: RunSettings): Resumable {
    const machine = asRunIn(this.language, settings.machine);
    return new PlainExecution(this, RELATIVES[this.language], this.code, {
      ...settings,
      machine,
      audience: audienceIn(this.language, settings.audience),
    });
  }
}
