import { Command } from '../../language/commands.js';
import { actionsIn, countOdd, WORD_COMMANDS, wordsOf } from '../../language/words.js';
import type { BitSet } from '../../memory/bit-set.js';
import { type Bytecode, Op } from './bytecode.js';

/**
 * Pass: merge runs. Moves join the action that follows them, and adjacent additions become one.
 *
 *     >>+++-<.    =>    (move 2, add 2) (move -1, write)
 *
 * Under `checked`, additions merge only while their sign stays, so that an overflow shows in the sum.
 * `marks` holds the command indexes before which a `Pause` goes.
 */
export function mergeRuns(commands: Uint8Array, marks: Uint32Array, code: Bytecode, unmatched?: BitSet): void {
  const { checked } = code;
  const words = wordsOf(commands);
  const open: number[] = [];
  let count = 0;
  let start = 0;
  let move = 0;
  let mark = 0;
  let nextMark = marks.length > 0 ? marks[0] | 0 : -1;
  let index = 0;
  for (;;) {
    let kind: Op;
    let argument = 0;
    if (index === nextMark) {
      kind = Op.Pause;
      mark++;
      nextMark = mark < marks.length ? marks[mark] | 0 : -1;
    } else if (index === commands.length) {
      kind = Op.End;
    } else {
      const command: Command = commands[index++];
      if (command <= Command.Left) {
        move += command === Command.Right ? 1 : -1;
        if ((index & (WORD_COMMANDS - 1)) !== 0) continue;
        let word = index >> 2;
        for (const end = (nextMark < 0 ? commands.length : nextMark) >> 2; word < end; word++) {
          if (actionsIn(words[word]) !== 0) break;
          move += WORD_COMMANDS - 2 * countOdd(words[word]);
        }
        index = WORD_COMMANDS * word;
        continue;
      }
      if (command <= Command.Decrement) {
        kind = Op.Add;
        argument = command === Command.Increment ? 1 : -1;
        for (; index < commands.length && index !== nextMark; index++) {
          const next: Command = commands[index];
          if (checked ? next !== command : next !== Command.Increment && next !== Command.Decrement) break;
          argument += next === Command.Increment ? 1 : -1;
        }
      } else if (unmatched?.has(index - 1)) {
        kind = Op.Unmatched;
        argument = Number(command === Command.Open);
      } else if (command === Command.Open) {
        kind = Op.Open;
        open.push(count);
      } else if (command === Command.Close) {
        kind = Op.Close;
        argument = open.pop() as number;
      } else {
        kind = command === Command.Write ? Op.Write : Op.Read;
      }
    }
    code.put(count++, kind, move, argument, start);
    start = index;
    move = 0;
    if (kind === Op.End) break;
  }
  code.put(count, Op.Add, 0, 0, start);
}
