import { createHash } from 'node:crypto';
import { shownMachine } from '../../core/engine/machine.js';
import type { Bounds } from '../../core/jobs/bounds.js';
import type { ProblemSummary } from '../../core/jobs/summary-schema.js';
import { fullScores } from '../../core/judge/scoreboard.js';
import { packageBoundsOf } from '../../problem-packages/bounds.js';
import { bytesIn } from '../bytes/movable.js';
import type { TaskPool } from '../tasks/tasks.js';
import type { UnpackedTests } from '../tasks/unpack.js';
import type { NewProblem, TestSource } from '../wire-formats/v1/read-problem.js';
import { type Caller, judgeProblem } from './judge-problem.js';
import { limitedByReference, problemLimits } from './limits.js';
import { shownChecking, storePrograms } from './own-programs.js';
import { fileNumbers, type Rules } from './rules.js';
import { secrecyWarnings } from './secrecy.js';
import type { Draft } from './stored-test.js';

interface Means {
  pool: TaskPool;
  bounds: Bounds;
  runsPrograms: boolean;
}

/** What one write takes, unless a single file is larger. */
const WRITE_BYTES = 4 * 1024 * 1024;
/** Enough for the difference in a refusal. The outputs themselves are not kept. */
const REFERENCE_FEEDBACK = { feedback: 'full', totalOutputBytes: 0 } as const;

/**
 * Stores a problem's tests and programs in the draft, and tries its reference on them.
 * @throws Refusal
 */
export async function prepare(
  problem: NewProblem,
  draft: Draft,
  { pool, bounds, runsPrograms }: Means,
  caller: Caller,
): Promise<{ rules: Rules; summary: Omit<ProblemSummary, 'id'> }> {
  const { machine, reference, stopOnFailure, feedback, unmatched } = problem;
  const hash = createHash('sha256');
  let longestAnswerBytes = 0;
  let largestTestBytes = 0;
  const {
    format,
    warnings,
    programs = {},
    ...read
  } = await unpackAll(problem.source, { pool, bounds, runsPrograms }, caller, async (tests, from) => {
    for (const test of tests) {
      hash.update(test.hash);
      longestAnswerBytes = Math.max(longestAnswerBytes, test.expectedBytes);
      largestTestBytes = Math.max(largestTestBytes, test.input.length + test.expected.length);
    }
    await write(draft, tests, from);
  });
  const plan = { ...read.plan, stopOnFailure: stopOnFailure || undefined };
  const own = await storePrograms({ plan, programs, largestTestBytes }, draft, pool, caller);
  largestTestBytes += own.storedBytes;

  let limited = problemLimits(problem.limits, read.limits, longestAnswerBytes, bounds);
  if (reference) {
    const limits = { ...limited.limits, steps: problem.limits.steps ?? bounds.maximums.steps };
    const rules = { version: '', plan: { ...plan, stopOnFailure: true }, machine, limits, unmatched, largestTestBytes };
    const judging = { text: reference, rules, readFile: draft.readFile, ...REFERENCE_FEEDBACK };
    limited = limitedByReference(
      limited,
      await judgeProblem(pool, judging, { ...caller, heldBytes: reference.program.length, isPatient: true }),
      problem.stepFactor,
      bounds,
    );
  }

  const { limits } = limited;
  const version = hash.update(JSON.stringify({ plan, machine, limits, feedback, unmatched })).digest('hex');
  const { groups, maxScore } = fullScores(plan);
  return {
    rules: { version, plan, machine, limits, feedback, unmatched, largestTestBytes },
    summary: {
      version,
      format,
      tests: plan.tests.length,
      groups,
      maxScore,
      ...shownChecking(plan),
      machine: shownMachine(machine),
      limits,
      feedback,
      unmatched,
      warnings: [...warnings, ...own.warnings, ...limited.warnings, ...secrecyWarnings(plan, feedback)],
    },
  };
}

async function unpackAll(
  whole: TestSource,
  { pool, bounds, runsPrograms }: Means,
  caller: Caller,
  take: (tests: UnpackedTests['tests'], from: number) => Promise<void>,
): Promise<Omit<UnpackedTests, 'tests'>> {
  const packageBounds = packageBoundsOf(bounds);
  for (let [source, from] = [whole, 0]; ; ) {
    const task = { kind: 'unpack', source, bounds: packageBounds, from, runsPrograms } as const;
    const { tests, ...step } = await pool.run(task, { ...caller, heldBytes: bytesIn(source), isPatient: from > 0 });
    caller.hold(bytesIn([tests, step.source, step.programs]));
    await take(tests, from);
    from += tests.splice(0).length;
    caller.hold(bytesIn([step.source, step.programs]));
    if (!step.source) return step;
    source = step.source;
  }
}

async function write(draft: Draft, tests: UnpackedTests['tests'], from: number): Promise<void> {
  const files = tests.flatMap(({ input, expected }, at) =>
    fileNumbers(from + at).map((number, which) => ({ number, bytes: [input, expected][which] })),
  );
  while (files.length > 0) {
    let count = 1;
    for (let bytes = files[0].bytes.length; count < files.length; count++) {
      bytes += files[count].bytes.length;
      if (bytes > WRITE_BYTES) break;
    }
    await draft.add(files.splice(0, count));
  }
}
