import { willAllocate } from '../memory/meter.js';

/** A place in a text, in Unicode code points. `offset` counts from 0, `line` and `column` from 1. */
export interface Position {
  offset: number;
  line: number;
  column: number;
}

const LF = 0x0a;
const CR = 0x0d;
const CHECKPOINT_UNITS = 1024;
const BYTES_PER_CHECKPOINT = 80;

/** Turns string indexes into positions. Checkpoints keep many look-ups in a large text from each scanning all of it. */
export class Locator {
  private readonly checkpoints: Position[] = [{ offset: 0, line: 1, column: 1 }];

  constructor(private readonly text: string) {}

  get sizeBytes(): number {
    return BYTES_PER_CHECKPOINT * this.checkpoints.length;
  }

  /** The position of the character at `index`, which counts UTF-16 units as JavaScript strings do. */
  locate(index: number): Position {
    const wanted = Math.floor(index / CHECKPOINT_UNITS);
    for (let known = this.checkpoints.length - 1; known < wanted; known++) {
      willAllocate(BYTES_PER_CHECKPOINT);
      this.checkpoints.push(this.walk(known, (known + 1) * CHECKPOINT_UNITS));
    }
    return this.walk(wanted, index);
  }

  private walk(checkpoint: number, end: number): Position {
    let { offset, line, column } = this.checkpoints[checkpoint];
    const start = checkpoint * CHECKPOINT_UNITS;
    // Most text has one unit for each character and for each line end, and native searches get through that far sooner.
    const part = this.text.slice(start, end);
    if (part.length === end - start && !/[\r\udc00-\udfff]/.test(part)) {
      let lineStart = 1 - column;
      for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1))
        [line, lineStart] = [line + 1, at + 1];
      return { offset: offset + part.length, line, column: part.length - lineStart + 1 };
    }
    for (let index = start; index < end; index++) {
      const unit = this.text.charCodeAt(index);
      const endsPair = (unit & 0xfc00) === 0xdc00 && (this.text.charCodeAt(index - 1) & 0xfc00) === 0xd800;
      if (endsPair) continue;
      offset++;
      if (unit === LF || (unit === CR && this.text.charCodeAt(index + 1) !== LF)) {
        line++;
        column = 1;
      } else {
        column++;
      }
    }
    return { offset, line, column };
  }
}
