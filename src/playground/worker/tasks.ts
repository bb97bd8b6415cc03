import { threadMemory } from '../../core/engine/runtime/memory.js';
import { localJudgeJob } from '../../core/jobs/local.js';
import { performJudge } from '../../core/jobs/perform-judge.js';
import type { Difference } from '../../core/judge/compare.js';
import { prepare } from '../../core/library/program.js';
import { parse, translate } from '../../index.js';
import { PAGE } from '../advice.js';
import type { Task, TaskNews } from '../run/protocol.js';
import { refusalOf } from './refusal.js';

const LF = 0x0a;

/** Blocks its worker, which the page ends if it no longer wants the result. */
export function perform(task: Task, tell: (news: TaskNews) => void): void {
  try {
    const { program: text, language, dialect, machine, unmatched, limits } = task.request;
    const program = parse(text, { language, unmatched: task.kind === 'translate' ? undefined : unmatched });
    if (task.kind === 'translate') {
      tell(translate(program, { dialect, machine, to: task.to }));
    } else {
      threadMemory(task.capacity);
      for (const each of task.cases) {
        const options = { language, dialect, machine, unmatched, limits, compare: task.compare, cases: [each] };
        const { job, programFor } = prepare(program, options, localJudgeJob);
        const [result] = performJudge(job, { programFor, audience: PAGE }).cases;
        const { verdict, steps, message, endless, difference, output } = result;
        const wrongByte = difference && output && firstWrongByte(output, each.expectedOutput, difference);
        tell({ verdict: { verdict, steps, message, endless, difference, wrongByte } });
      }
    }
    tell({ done: true });
  } catch (error) {
    tell({ done: true, refusal: refusalOf(error) });
  }
}

/** The judge names a line and a character. A character's first bytes can still be right. */
export function firstWrongByte(output: Uint8Array, expectedText: string, { line, column }: Difference): number {
  const continues = (at: number): boolean => (output[at] & 0xc0) === 0x80;
  let start = 0;
  for (let left = line - 1; left > 0; left--) start = output.indexOf(LF, start) + 1;
  for (let left = column - 1; left > 0 && start < output.length; start++) if (!continues(start)) left--;
  while (start > 0 && continues(start) && output[start - 1] >= 0x80) start++;
  let end = start + 1;
  while (continues(end)) end++;

  const expected = new TextEncoder().encode(expectedText);
  const other = output.findIndex((byte, at) => byte !== expected[at]);
  return other >= start && other < end ? other : start;
}
