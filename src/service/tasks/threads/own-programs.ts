import { fromSent } from '../../../core/jobs/jobs.js';
import type { TestContext } from '../../../core/jobs/perform-judge.js';
import type { CaseResult } from '../../../core/judge/case-result.js';
import { outputTrimmer } from '../../../core/judge/feedback.js';
import { buildProgram, tryOnTest } from '../../../problem-packages/checkers/build.js';
import { judgeOwnTest } from '../../../problem-packages/checkers/judge-own.js';
import { type OwnTest, ROLES } from '../../../problem-packages/checkers/own-test.js';
import type { TestData } from '../../../problem-packages/test-reader.js';
import { Packed, pack } from '../../bytes/packed.js';
import type { StoredTest, TaskOf } from '../tasks.js';
import type { ProgramCache } from './program-cache.js';

export { dropIdle } from '../../../problem-packages/sandbox/kept.js';

/** A module comes with each test and is seldom needed, since the thread has compiled it. So it is not worth unpacking. */
const MIN_GAIN = 8;

/** The tasks of an upload, in which a problem's checker or interactor is built or tried. */
export async function prepareOwn(task: TaskOf<'build'> | TaskOf<'trial'>, isCancelled: () => boolean): Promise<object> {
  if (task.kind === 'build') {
    const { bytes, warnings } = await buildProgram(task.role, task.sources, isCancelled);
    return { bytes: pack(bytes, MIN_GAIN), warnings };
  }
  const { test, own } = unpacked(task);
  return { warning: await tryOnTest(task.path, task.name, test, own, isCancelled) };
}

export async function judgeOwn(task: TaskOf<'test'>, cache: ProgramCache, context: TestContext): Promise<CaseResult> {
  const { test, own } = unpacked(task);
  const result = await cache.borrowWhile(fromSent(task), (programFor) =>
    judgeOwnTest(programFor(), test, task.rules, own, context),
  );
  return outputTrimmer(task.keptBytes)(result);
}

function unpacked(stored: StoredTest): { test: TestData; own: OwnTest } {
  const own = { ...stored.own } as OwnTest;
  for (const role of ROLES) if (own[role]) own[role] = { ...own[role], bytes: new Packed(own[role].bytes).read() };
  return { test: { input: new Packed(stored.input).read(), expected: new Packed(stored.expected).read() }, own };
}
