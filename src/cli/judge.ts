import type { Runnable } from '../core/engine/execution/resumable.js';
import type { Limits } from '../core/engine/limits.js';
import { type Audience, LIBRARY } from '../core/engine/report/advice.js';
import { LOCAL_BOUNDS } from '../core/jobs/bounds.js';
import type { RunJob } from '../core/jobs/jobs.js';
import { localRunJob } from '../core/jobs/local.js';
import { parseProgram, withWarnings } from '../core/jobs/perform.js';
import { judgeTest } from '../core/jobs/perform-judge.js';
import { invalid, Refusal } from '../core/jobs/refusal.js';
import { DEFAULT_STEP_FACTOR } from '../core/jobs/request-schemas.js';
import type { CaseResult } from '../core/judge/case-result.js';
import { referenceFailure, stepLimitFor } from '../core/judge/derived-limits.js';
import { outputTrimmer } from '../core/judge/feedback.js';
import { type Judgement, Judging } from '../core/judge/judging.js';
import { comparisonFor, type Plan } from '../core/judge/plan.js';
import { ProgramError } from '../core/language/program-error.js';
import type { Package } from '../problem-packages/read-package.js';
import { reportWarnings } from './diagnostics.js';
import { exitCodeFor } from './exit-codes.js';
import { FLAGS, FLAGS_WITH_REFERENCE } from './flag-names.js';
import { openTests, type TestsFlags } from './judge-open.js';
import { caseDescriber, describeJudgement } from './judge-report.js';
import { printJudging } from './print-json.js';
import {
  type LimitFlags,
  type ProgramFile,
  type ProgramFlags,
  programRequest,
  readProgramFile,
} from './program-file.js';

export interface JudgeFlags extends ProgramFlags, LimitFlags, TestsFlags {
  reference?: string;
  stepFactor?: number;
  stopOnFailure?: boolean;
  json?: boolean;
}

/** Returns the exit code. */
export async function judgeCommand(path: string, tests: string, flags: JudgeFlags): Promise<number> {
  const { reference, stepFactor, json, stopOnFailure } = flags;
  if (stepFactor !== undefined && reference === undefined) throw invalid('--step-factor', 'needs --reference');
  const problem = await openTests(tests, flags);
  for (const { message } of problem.warnings) console.error(`tapehead: ${message}`);
  const file = readProgramFile(path);
  const job = jobFor(file, flags, problem);
  reportWarnings(file, job);
  if (reference !== undefined) {
    // --language is about FILE. The reference has an ending of its own.
    const referenceJob = jobFor(readProgramFile(reference), { ...flags, language: undefined }, problem);
    const judged = await judgeAll(
      referenceJob,
      { ...problem.plan, stopOnFailure: true },
      problem,
      FLAGS,
      outputTrimmer(0),
    );
    const failure = referenceFailure(judged);
    if (failure) throw new Refusal('invalid_request', `The reference ${reference} is not accepted: ${failure}`);
    const { steps, mostSteps } = stepLimitFor(judged, stepFactor ?? DEFAULT_STEP_FACTOR, LOCAL_BOUNDS.maximums.steps);
    job.limits.steps = steps;
    if (!json) console.log(`The step limit is ${job.limits.steps}: the reference takes up to ${mostSteps}.`);
  }

  const plan = stopOnFailure ? { ...problem.plan, stopOnFailure } : problem.plan;
  const trim = outputTrimmer(json ? LOCAL_BOUNDS.judgeOutputBytes : 0);
  const describe = caseDescriber(plan, file);
  const audience = reference !== undefined ? FLAGS_WITH_REFERENCE : json ? LIBRARY : FLAGS;
  const answer = await judgeAll(job, plan, problem, audience, (result) => {
    if (!json) process.stdout.write(describe(result));
    return trim(result);
  });
  if (json) await printJudging(withWarnings(answer, job));
  else console.log(describeJudgement(answer, file));
  return exitCodeFor(answer.verdict);
}

function jobFor(file: ProgramFile, flags: JudgeFlags, { limits }: Package): RunJob {
  const fromPackage = (name: keyof Package['limits']): number | undefined =>
    limits[name] && Math.min(limits[name], LOCAL_BOUNDS.maximums[name]);
  const { steps, timeMs = fromPackage('timeMs'), outputBytes = fromPackage('outputBytes') }: Partial<Limits> = flags;
  return localRunJob({ ...programRequest(file, flags), limits: { steps, timeMs, outputBytes, tapeCells: 0 } });
}

async function judgeAll(
  job: RunJob,
  plan: Plan,
  { readTest }: Package,
  audience: Audience,
  settle: (result: CaseResult) => CaseResult,
): Promise<Judgement<CaseResult>> {
  let program: Runnable;
  try {
    program = parseProgram(job);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return new Judging<CaseResult>(plan, (result) => result).compileError(error);
  }
  const judging = new Judging<CaseResult>(plan, settle);
  for (let index = judging.next(); index !== undefined; index = judging.next()) {
    const rules = {
      name: plan.tests[index].name,
      machine: job.machine,
      limits: job.limits,
      compare: comparisonFor(plan, index),
    };
    judging.record(index, judgeTest(program, await readTest(index), rules, { audience }));
  }
  return judging.answer();
}
