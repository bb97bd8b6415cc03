import { ByteLog } from '../../core/engine/execution/byte-log.js';
import { toHex } from '../bytes.js';
import { bytesOfTyped, type Typed } from '../setup.js';
import type { Prompt, State } from './protocol.js';

/** All that a run has written so far, and the same with the typed lines where a terminal would have echoed them. */
export class Transcript {
  readonly output = new ByteLog();
  readonly echoed = new ByteLog();
  /** One for each of `typed` that the run has taken. */
  private readonly echoes: (Prompt & { length: number })[] = [];

  constructor(readonly typed: Typed[] = []) {}

  add(output: Uint8Array, prompts: Prompt[]): void {
    let copied = this.output.length;
    this.output.append(output);
    for (const prompt of prompts) {
      const line = this.typed[this.echoes.length] ?? null;
      // A terminal would not show most such bytes, and would obey some.
      const echo = bytesOfTyped(Array.isArray(line) ? `‹${toHex(Uint8Array.from(line))}›` : line);
      this.echoed.append(this.output.view(copied, prompt.outputLength));
      this.echoed.append(echo);
      this.echoes.push({ ...prompt, length: echo.length });
      copied = prompt.outputLength;
    }
    this.echoed.append(this.output.view(copied));
  }

  /** The lines that the run has begun to read by that step. */
  typedBy(steps: number): Typed[] {
    return this.typed.slice(0, this.echoes.filter((echo) => echo.steps < steps).length);
  }

  /** How much of `echoed` there is to see. */
  echoedLength({ steps, outputLength }: State): number {
    return this.echoes.reduce((length, echo) => length + (echo.steps < steps ? echo.length : 0), outputLength);
  }

  /** The index in `output` of a byte of `echoed`. Undefined for one that was typed. */
  outputIndexOf(echoedIndex: number): number | undefined {
    let index = echoedIndex;
    for (const { outputLength, length } of this.echoes) {
      if (index < outputLength) break;
      if (index < outputLength + length) return undefined;
      index -= length;
    }
    return index;
  }
}
