import { newArray } from './arrays.js';
import { countBits } from './bits.js';

const BLOCK_WORDS = 128;

/** A set of whole numbers in one bit for each that it could hold. A list of places in a text would take 32 times that. */
export class BitSet {
  size = 0;
  /** Made with the first member. */
  private words = new Int32Array(0);
  /** For each block of words, how many members come before it. Made by the first look-up, after which nothing is added. */
  private countsBefore: Uint32Array | undefined;

  /** Members are below `bound`. */
  constructor(private readonly bound: number) {}

  get sizeBytes(): number {
    return this.words.byteLength;
  }

  add(member: number): void {
    if (this.size === 0) this.words = newArray(Int32Array, (this.bound >> 5) + 1);
    const word = this.words[member >> 5];
    this.words[member >> 5] = word | (1 << (member & 31));
    this.size += ~(word >> (member & 31)) & 1;
  }

  has(member: number): boolean {
    return this.size > 0 && ((this.words[member >> 5] >> (member & 31)) & 1) === 1;
  }

  /** The member that has so many before it. */
  at(rank: number): number {
    if (rank >= this.size) throw new RangeError(`The set has no member number ${rank}`);
    const { words } = this;
    this.countsBefore ??= this.countBlocks();
    const block = this.countsBefore.findLastIndex((count) => count <= rank);
    let left = rank - this.countsBefore[block];
    let index = block * BLOCK_WORDS;
    for (; countBits(words[index]) <= left; index++) left -= countBits(words[index]);
    let word = words[index];
    for (; left > 0; left--) word &= word - 1;
    return 32 * index + lowestBit(word);
  }

  /** In order. */
  toArray(): Uint32Array {
    const { words } = this;
    const members = newArray(Uint32Array, this.size);
    for (let index = 0, count = 0; index < words.length; index++) {
      for (let word = words[index]; word !== 0; word &= word - 1) members[count++] = 32 * index + lowestBit(word);
    }
    return members;
  }

  private countBlocks(): Uint32Array {
    const { words } = this;
    const counts = new Uint32Array(Math.ceil(words.length / BLOCK_WORDS));
    for (let index = 0, count = 0; index < words.length; index++) {
      if (index % BLOCK_WORDS === 0) counts[index / BLOCK_WORDS] = count;
      count += countBits(words[index]);
    }
    return counts;
  }
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
