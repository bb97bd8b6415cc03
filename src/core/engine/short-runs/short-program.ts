import { indexAfterCommands, scanInto } from '../../language/brainfuck.js';
import { eachUnmatched, type Unmatched } from '../../language/parse.js';
import { Locator, type Position } from '../../language/position.js';
import { BitSet } from '../../memory/bit-set.js';
import { mergeRuns } from '../bytecode/merge-runs.js';
import { WideBytecode } from '../bytecode/wide-bytecode.js';
import { NO_INDEXES } from '../execution/indexes.js';

const MAX_CHARACTERS = 1024;

export interface ShortText {
  program: string;
  maxNesting: number;
  unmatched?: Unmatched;
}

/** Holds one short Brainfuck program after another, in the same arrays. Making new ones takes longer than most such runs. */
export class ShortProgram {
  readonly code = new WideBytecode(MAX_CHARACTERS + 1, false);
  commands: Uint8Array = new Uint8Array(0);
  unmatched: BitSet | undefined;
  private readonly room = new Uint8Array(MAX_CHARACTERS);
  /** A view of the room for each length. */
  private readonly views: Uint8Array[] = [];
  private text = '';

  /** Returns false for a text that is long, does not parse, or may start with the name of an interpreter. */
  load({ program, maxNesting, unmatched }: ShortText): boolean {
    if (program.length > MAX_CHARACTERS || program.startsWith('#!')) return false;
    const count = scanInto(program, this.room);
    this.views[count] ??= this.room.subarray(0, count);
    this.commands = this.views[count];
    this.unmatched = undefined;
    this.text = program;
    const isTooDeep = eachUnmatched(this.commands, maxNesting, this.addUnmatched) !== undefined;
    if (isTooDeep || (this.unmatched && unmatched !== 'fault')) return false;
    mergeRuns(this.commands, NO_INDEXES, this.code, this.unmatched);
    return true;
  }

  readonly locate = (commandIndex: number): Position =>
    new Locator(this.text).locate(indexAfterCommands(this.text, 0, commandIndex));

  private readonly addUnmatched = (index: number): void => {
    this.unmatched ??= new BitSet(this.commands.length);
    this.unmatched.add(index);
  };
}
