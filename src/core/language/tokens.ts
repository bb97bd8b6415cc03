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
  /** Exits inside loops, which only Spoon has: how many commands come before each, and the first one's string index. */
  readonly exits?: { commandIndexes: Uint32Array; firstTextIndex: number };
}

const NO_MARKS = new Uint32Array(0);

/** Collects tokens. `capacity` bounds both commands and marks; room that stays unused is never touched. */
export class TokenList {
  private readonly commands: Uint8Array;
  private readonly textIndexes: Uint32Array;
  private markCommandIndexes = NO_MARKS;
  private markTextIndexes = NO_MARKS;
  private readonly exits: number[] = [];
  private firstExitTextIndex = 0;
  private count = 0;
  private markCount = 0;

  constructor(private readonly capacity: number) {
    this.commands = new Uint8Array(capacity);
    this.textIndexes = new Uint32Array(capacity);
  }

  addCommand(command: Command, textIndex: number): void {
    this.commands[this.count] = command;
    this.textIndexes[this.count++] = textIndex;
  }

  addMark(textIndex: number): void {
    if (this.markCount === 0) {
      this.markCommandIndexes = new Uint32Array(this.capacity);
      this.markTextIndexes = new Uint32Array(this.capacity);
    }
    this.markCommandIndexes[this.markCount] = this.count;
    this.markTextIndexes[this.markCount++] = textIndex;
  }

  addExit(textIndex: number): void {
    if (this.exits.length === 0) this.firstExitTextIndex = textIndex;
    if (this.exits.at(-1) !== this.count) this.exits.push(this.count);
  }

  finish(): Tokens {
    const textIndexes = this.textIndexes.subarray(0, this.count);
    return {
      commands: this.commands.subarray(0, this.count),
      textIndexes,
      textIndexOf: (commandIndex) => textIndexes[commandIndex],
      markCommandIndexes: this.markCommandIndexes.slice(0, this.markCount),
      markTextIndexes: this.markTextIndexes.slice(0, this.markCount),
      ...(this.exits.length > 0 && {
        exits: { commandIndexes: Uint32Array.from(this.exits), firstTextIndex: this.firstExitTextIndex },
      }),
    };
  }
}
