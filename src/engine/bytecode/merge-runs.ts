import { Command } from '../../language/commands.js';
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
  const ops = new Int32Array((countActions(commands) + marks.length + 2) * OpField.Size);
  const open: number[] = [];
  let count = 0;
  let start = 0;
  let move = 0;
  let mark = 0;
  let nextMark = marks.length > 0 ? marks[0] : -1;
  let index = 0;
  for (;;) {
    let kind: Op;
    let argument = 0;
    if (index === nextMark) {
      kind = Op.Pause;
      argument = mark++;
      nextMark = mark < marks.length ? marks[mark] : -1;
    } else if (index === commands.length) {
      kind = Op.End;
    } else {
      const command: Command = commands[index++];
      if (command <= Command.Left) {
        move += command === Command.Right ? 1 : -1;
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

/** An upper bound on the ops that the commands need. */
function countActions(commands: Uint8Array): number {
  let count = 0;
  for (let index = 0; index < commands.length; index++) if (commands[index] > Command.Left) count++;
  return count;
}
