import { firstPart, newArray } from '../memory/arrays.js';
import { BitSet } from '../memory/bit-set.js';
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

/** Of the text from string index `from`. */
export function scanBrainfuck(text: string, from = 0): Tokens {
  return new BrainfuckTokens(text, from);
}

/** Finds the commands at once. Where they and the marks stand is worked out when asked for, which most runs never do. */
class BrainfuckTokens implements Tokens {
  readonly commands: Uint8Array;
  /** For each chunk of the text, how many commands come before it. */
  private readonly countsBefore: number[] = [];
  private indexes: Uint32Array | undefined;
  private marks: Uint32Array | undefined;
  private markPlaces: BitSet | undefined;
  private markIndexes: Uint32Array | undefined;

  constructor(
    private readonly scanned: string,
    private readonly from: number,
  ) {
    const text = scanned;
    const commands = newArray(Uint8Array, text.length + WORD_COMMANDS);
    const view = new DataView(commands.buffer);
    let count = 0;
    for (let start = from; start < text.length; start += CHUNK_UNITS) {
      this.countsBefore.push(count);
      const { written } = encoder.encodeInto(text.slice(start, start + CHUNK_UNITS), chunkBytes);
      chunkBytes.fill(0, written, written + WORD_COMMANDS);
      count = appendCommands(view, count, written);
    }
    this.commands = firstPart(commands, count);
  }

  get sizeBytes(): number {
    const { commands, indexes, marks, markIndexes, markPlaces } = this;
    const arrays = [commands, indexes, marks, markIndexes];
    return arrays.reduce((sum, array) => sum + (array?.buffer.byteLength ?? 0), markPlaces?.sizeBytes ?? 0);
  }

  get textIndexes(): Uint32Array {
    if (this.indexes) return this.indexes;
    this.indexes = newArray(Uint32Array, this.commands.length);
    for (let index = this.from, count = 0; count < this.indexes.length; index++) {
      if (isCommand(this.scanned.charCodeAt(index))) this.indexes[count++] = index;
    }
    return this.indexes;
  }

  get markCommandIndexes(): Uint32Array {
    if (this.marks) return this.marks;
    const marks = newArray(Uint32Array, this.findMarks().size);
    for (let index = this.from, count = 0, mark = 0; mark < marks.length; index++) {
      const unit = this.scanned.charCodeAt(index);
      if (isCommand(unit)) count++;
      else if (unit === HASH) marks[mark++] = count;
    }
    this.marks = marks;
    return marks;
  }

  get markTextIndexes(): Uint32Array {
    this.markIndexes ??= this.findMarks().toArray();
    return this.markIndexes;
  }

  markTextIndexOf(mark: number): number {
    return this.findMarks().at(mark);
  }

  textIndexOf(commandIndex: number): number {
    const chunk = this.countsBefore.findLastIndex((count) => count <= commandIndex);
    return indexAfterCommands(this.scanned, this.from + chunk * CHUNK_UNITS, commandIndex - this.countsBefore[chunk]);
  }

  private findMarks(): BitSet {
    if (this.markPlaces) return this.markPlaces;
    const text = this.scanned;
    const places = new BitSet(text.length);
    for (let index = text.indexOf('#', this.from); index >= 0 && index < text.length; index++) {
      if (text.charCodeAt(index) === HASH) places.add(index);
    }
    this.markPlaces = places;
    return places;
  }
}

/** Puts the commands of a short text into `commands`, and returns their number. Nothing is allocated. */
export function scanInto(text: string, commands: Uint8Array): number {
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    const command = unit < COMMAND_BY_BYTE.length ? COMMAND_BY_BYTE[unit] : COMMENT;
    commands[count] = command;
    if (command !== COMMENT) count++;
  }
  return count;
}

/** The string index of the command that has `count` others before it, from string index `from` on. */
export function indexAfterCommands(text: string, from: number, count: number): number {
  let index = from;
  for (let left = count; index < text.length; index++) {
    if (isCommand(text.charCodeAt(index)) && left-- === 0) break;
  }
  return index;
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
