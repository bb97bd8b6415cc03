import { firstPart, newArray } from '../memory/arrays.js';
import { BitSet } from '../memory/bit-set.js';
import type { Command } from './commands.js';

/** What a scanner finds in a text, whichever way the commands are spelled. */
export interface Tokens {
  /** One `Command` for each command. */
  readonly commands: Uint8Array;
  /** For each command, the string index where its spelling starts. */
  readonly textIndexes: Uint32Array;
  /** One of `textIndexes`, without the cost of making them all. */
  textIndexOf(commandIndex: number): number;
  /** For each breakpoint mark, how many commands come before it. */
  readonly markCommandIndexes: Uint32Array;
  /** For each breakpoint mark, its string index. */
  readonly markTextIndexes: Uint32Array;
  /** One of `markTextIndexes`, likewise. */
  markTextIndexOf(mark: number): number;
  /** The memory that is held so far, beside the text. */
  readonly sizeBytes: number;
  /** Exits inside loops, which only Spoon has: how many commands come before each, and the first one's string index. */
  readonly exits?: { commandIndexes: Uint32Array; firstTextIndex: number };
}

/** Collects tokens, and then holds them. The lists of indexes are made when asked for, which most runs never do. */
export class TokenList implements Tokens {
  commands: Uint8Array;
  exits: Tokens['exits'];
  private count = 0;
  private readonly commandPlaces: BitSet;
  private readonly markPlaces: BitSet;
  /** Where each mark stands among the commands and the marks together. */
  private readonly markOrder: BitSet;
  private readonly exitIndexes: BitSet;
  private firstExitTextIndex = 0;
  private readonly lists: Partial<Record<'commands' | 'marks' | 'markCommands', Uint32Array>> = {};

  constructor(textLength: number, maxCommands = textLength) {
    this.commands = newArray(Uint8Array, Math.ceil(maxCommands));
    this.commandPlaces = new BitSet(textLength);
    this.markPlaces = new BitSet(textLength);
    this.markOrder = new BitSet(textLength);
    this.exitIndexes = new BitSet(textLength);
  }

  get sizeBytes(): number {
    const sets = [this.commandPlaces, this.markPlaces, this.markOrder, this.exitIndexes];
    const arrays = [this.commands, this.exits?.commandIndexes, ...Object.values(this.lists)];
    const setBytes = sets.reduce((sum, set) => sum + set.sizeBytes, 0);
    return arrays.reduce((sum, array) => sum + (array?.buffer.byteLength ?? 0), setBytes);
  }

  get textIndexes(): Uint32Array {
    this.lists.commands ??= this.commandPlaces.toArray();
    return this.lists.commands;
  }

  get markTextIndexes(): Uint32Array {
    this.lists.marks ??= this.markPlaces.toArray();
    return this.lists.marks;
  }

  get markCommandIndexes(): Uint32Array {
    if (this.lists.markCommands) return this.lists.markCommands;
    const indexes = this.markOrder.toArray();
    for (let mark = 0; mark < indexes.length; mark++) indexes[mark] -= mark;
    this.lists.markCommands = indexes;
    return indexes;
  }

  textIndexOf(commandIndex: number): number {
    return this.commandPlaces.at(commandIndex);
  }

  markTextIndexOf(mark: number): number {
    return this.markPlaces.at(mark);
  }

  addCommand(command: Command, textIndex: number): void {
    this.commands[this.count++] = command;
    this.commandPlaces.add(textIndex);
  }

  addMark(textIndex: number): void {
    this.markOrder.add(this.count + this.markOrder.size);
    this.markPlaces.add(textIndex);
  }

  addExit(textIndex: number): void {
    if (this.exitIndexes.size === 0) this.firstExitTextIndex = textIndex;
    this.exitIndexes.add(this.count);
  }

  finish(): Tokens {
    this.commands = firstPart(this.commands, this.count);
    if (this.exitIndexes.size > 0)
      this.exits = { commandIndexes: this.exitIndexes.toArray(), firstTextIndex: this.firstExitTextIndex };
    return this;
  }
}
