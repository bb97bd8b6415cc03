import { Command } from '../../language/commands.js';
import { actionsIn, countOdd, WORD_COMMANDS, wordsOf } from '../../language/words.js';
import { Op, OpField } from './bytecode.js';

/**
 * Pass: merge runs. Moves join the action that follows them, and adjacent additions become one.
 *
 *     >>+++-<.    =>    (move 2, add 2) (move -1, write)
 *
 * Under `checked`, additions merge only while their sign stays, so that an overflow shows in the sum.
 * `marks` holds the command indexes before which a `Pause` goes.
 */
export function mergeRuns(commands: Uint8Array, marks: Uint32Array, checked: boolean): Int32Array {
  const words = wordsOf(commands);
  const ops = new Int32Array((countActions(words) + WORD_COMMANDS + marks.length + 2) * OpField.Size);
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
      argument = mark++;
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
      } else if (command === Command.Open) {
        kind = Op.Open;
        open.push(count);
      } else if (command === Command.Close) {
        kind = Op.Close;
        argument = open.pop() as number;
        ops[argument * OpField.Size + OpField.Argument] = count;
      } else {
        kind = command === Command.Write ? Op.Write : Op.Read;
      }
    }
    const at = count++ * OpField.Size;
    ops[at + OpField.Kind] = kind;
    ops[at + OpField.Move] = move;
    ops[at + OpField.Argument] = argument;
    ops[at + OpField.Start] = start;
    start = index;
    move = 0;
    if (kind === Op.End) break;
  }
  ops[count * OpField.Size + OpField.Start] = start;
  return ops.subarray(0, (count + 1) * OpField.Size);
}

/** An upper bound on the ops that the words need. */
function countActions(words: Int32Array): number {
  let count = 0;
  for (let index = 0; index < words.length; index++) count += countOdd(actionsIn(words[index]));
  return count;
}
