import { fromSent } from '../../../core/jobs/jobs.js';
import { outputTrimmer } from '../../../core/judge/feedback.js';
import { buildProgram, tryOnAnswer } from '../../../problem-packages/checkers/build.js';
import { judgeOwnTest } from '../../../problem-packages/checkers/judge-own.js';
import { type OwnTest, ROLES } from '../../../problem-packages/checkers/own-test.js';
import { Packed, pack } from '../../bytes/packed.js';
import type { TaskOf } from '../tasks.js';
import type { ProgramCache } from './program-cache.js';

export { dropIdle } from '../../../problem-packages/sandbox/kept.js';

/** A module comes with each test and is seldom needed, since the thread has compiled it. So it is not worth unpacking. */
const MIN_GAIN = 8;

/** The tasks in which a problem's checker or interactor is built or run. */
export async function performOwn(
  task: TaskOf<'build'> | TaskOf<'trial'> | TaskOf<'test'>,
  cache: ProgramCache,
  isCancelled: () => boolean,
): Promise<object> {
  if (task.kind === 'build') {
    const { bytes, warnings } = await buildProgram(task.role, task.sources, isCancelled);
    return { bytes: pack(bytes, MIN_GAIN), warnings };
  }
  const test = { input: new Packed(task.input).read(), expected: new Packed(task.expected).read() };
  const own = { ...task.own } as OwnTest;
  for (const role of ROLES) if (own[role]) own[role] = { ...own[role], bytes: new Packed(own[role].bytes).read() };
  if (task.kind === 'trial') return { warning: await tryOnAnswer(task.path, task.name, test, own, isCancelled) };
  const result = await cache.borrowWhile(fromSent(task), (programFor) =>
    judgeOwnTest(programFor(), test, task.rules, own, isCancelled),
  );
  return outputTrimmer(task.keptBytes)(result);
}
