import { COMMAND_SYMBOLS } from './commands.js';
import type { Tokens } from './tokens.js';
import { WORD_COMMANDS, wordsOf } from './words.js';

/** A bit that no command has. It is also the bits in a byte, so packing commands needs no branch. */
const COMMENT = 8;
const HASH = '#'.charCodeAt(0);
const CHUNK_UNITS = 4096;
const MAX_BYTES_PER_UNIT = 3;

const COMMAND_BY_BYTE = new Uint8Array(256).fill(COMMENT);
for (const [command, symbol] of COMMAND_SYMBOLS.entries()) COMMAND_BY_BYTE[symbol.charCodeAt(0)] = command;

const encoder = new TextEncoder();
const chunkBytes = new Uint8Array(CHUNK_UNITS * MAX_BYTES_PER_UNIT + WORD_COMMANDS);
const chunkWords = wordsOf(chunkBytes);

export function scanBrainfuck(text: string): Tokens {
  return new BrainfuckTokens(text);
}

/** Finds the commands at once. Where they and the marks stand is worked out when asked for, which most runs never do. */
class BrainfuckTokens implements Tokens {
  readonly commands: Uint8Array;
  /** For each chunk of the text, how many commands come before it. */
  private readonly countsBefore: number[] = [];
  private indexes: Uint32Array | undefined;
  private marks: { commandIndexes: Uint32Array; textIndexes: Uint32Array } | undefined;

  constructor(private readonly scanned: string) {
    const text = scanned;
    const commands = new Uint8Array(text.length + WORD_COMMANDS);
    const view = new DataView(commands.buffer);
    let count = 0;
    for (let start = 0; start < text.length; start += CHUNK_UNITS) {
      this.countsBefore.push(count);
      const { written } = encoder.encodeInto(text.slice(start, start + CHUNK_UNITS), chunkBytes);
      chunkBytes.fill(0, written, written + WORD_COMMANDS);
      count = appendCommands(view, count, written);
    }
    this.commands = commands.subarray(0, count);
  }

  get textIndexes(): Uint32Array {
    if (this.indexes) return this.indexes;
    this.indexes = new Uint32Array(this.commands.length);
    for (let index = 0, count = 0; count < this.indexes.length; index++) {
      if (isCommand(this.scanned.charCodeAt(index))) this.indexes[count++] = index;
    }
    return this.indexes;
  }

  get markCommandIndexes(): Uint32Array {
    return this.findMarks().commandIndexes;
  }

  get markTextIndexes(): Uint32Array {
    return this.findMarks().textIndexes;
  }

  textIndexOf(commandIndex: number): number {
    const chunk = this.countsBefore.findLastIndex((count) => count <= commandIndex);
    let index = chunk * CHUNK_UNITS;
    for (let count = this.countsBefore[chunk]; index < this.scanned.length; index++) {
      if (isCommand(this.scanned.charCodeAt(index)) && count++ === commandIndex) break;
    }
    return index;
  }

  private findMarks(): NonNullable<typeof this.marks> {
    if (this.marks) return this.marks;
    const text = this.scanned;
    // Room that stays unused is never touched.
    const room = text.includes('#') ? text.length - this.commands.length : 0;
    const [commandIndexes, textIndexes] = [new Uint32Array(room), new Uint32Array(room)];
    let marks = 0;
    for (let index = 0, count = 0; index < text.length && marks < room; index++) {
      const unit = text.charCodeAt(index);
      if (isCommand(unit)) count++;
      if (unit !== HASH) continue;
      commandIndexes[marks] = count;
      textIndexes[marks++] = index;
    }
    this.marks = { commandIndexes: commandIndexes.subarray(0, marks), textIndexes: textIndexes.subarray(0, marks) };
    return this.marks;
  }
}

function isCommand(unit: number): boolean {
  return unit < COMMAND_BY_BYTE.length && COMMAND_BY_BYTE[unit] !== COMMENT;
}

/** Appends the commands of the chunk, and returns the new count. In a run, a word is only looked up once. */
function appendCommands(commands: DataView, countBefore: number, chunkLength: number): number {
  const table = COMMAND_BY_BYTE;
  const chunk = chunkWords;
  let count = countBefore;
  let lastWord = 0;
  let packed = 0;
  let packedBits = 0;
  for (let index = 0, end = (chunkLength + WORD_COMMANDS - 1) >> 2; index < end; index++) {
    const word = chunk[index];
    if (word !== lastWord) {
      lastWord = word;
      packed = packedBits = 0;
      for (let shift = 0; shift < 32; shift += 8) {
        const command = table[(word >> shift) & 0xff];
        packed |= (command & ~COMMENT) << packedBits;
        packedBits = (packedBits + (~command & COMMENT)) | 0;
      }
    }
    commands.setInt32(count, packed, true);
    count = (count + (packedBits >> 3)) | 0;
  }
  return count;
}
