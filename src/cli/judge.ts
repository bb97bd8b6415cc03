import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../bytes/bytes.js';
import { execute } from '../engine/execute.js';
import type { Limits } from '../engine/limits.js';
import type { Program } from '../engine/program.js';
import { LOCAL_BOUNDS } from '../jobs/bounds.js';
import type { RunJob } from '../jobs/jobs.js';
import { localRunJob } from '../jobs/local.js';
import { parseProgram } from '../jobs/perform.js';
import { invalid, Refusal } from '../jobs/refusal.js';
import { type CaseResult, judgeRun } from '../judge/case-result.js';
import { outputTrimmer } from '../judge/feedback.js';
import { type Judgement, Judging } from '../judge/judging.js';
import { comparisonFor, type Plan } from '../judge/plan.js';
import { ProgramError } from '../language/program-error.js';
import type { Package } from '../packages/read-package.js';
import { exitCodeFor } from './exit-codes.js';
import { openTests, type TestsFlags } from './judge-open.js';
import { caseDescriber, describeJudgement } from './judge-report.js';
import { type LimitFlags, type ProgramFlags, programRequest } from './options.js';

export interface JudgeFlags extends ProgramFlags, LimitFlags, TestsFlags {
  reference?: string;
  stepFactor?: number;
  stopOnFailure?: boolean;
  json?: boolean;
}

const DEFAULT_STEP_FACTOR = 5;

/** Returns the exit code. */
export async function judgeCommand(file: string, tests: string, flags: JudgeFlags): Promise<number> {
  const { reference, stepFactor, json, stopOnFailure } = flags;
  if (stepFactor !== undefined && reference === undefined) throw invalid('--step-factor', 'needs --reference');
  const problem = await openTests(tests, flags);
  if (!json) for (const { message } of problem.warnings) console.error(`tapehead: ${message}`);
  const job = await jobFor(file, flags, problem);
  if (reference !== undefined) {
    // --language is about FILE. The reference has an ending of its own.
    const mostSteps = await stepsOfReference(
      await jobFor(reference, { ...flags, language: undefined }, problem),
      problem,
      reference,
    );
    job.limits.steps = Math.min(
      Math.ceil(mostSteps * (stepFactor ?? DEFAULT_STEP_FACTOR)),
      LOCAL_BOUNDS.maximums.steps,
    );
    if (!json) console.log(`The step limit is ${job.limits.steps}: the reference takes up to ${mostSteps}.`);
  }

  const plan = stopOnFailure ? { ...problem.plan, stopOnFailure } : problem.plan;
  const trim = outputTrimmer(json ? LOCAL_BOUNDS.judgeOutputBytes : 0);
  const describe = caseDescriber(plan, file);
  const answer = await judgeAll(job, plan, problem, (result) => {
    if (!json) process.stdout.write(describe(result));
    return trim(result);
  });
  const warnings = problem.warnings.length > 0 ? problem.warnings : undefined;
  console.log(
    json
      ? JSON.stringify({ ...answer, cases: answer.cases.map(caseAsJson), warnings })
      : describeJudgement(answer, file),
  );
  return exitCodeFor(answer.verdict);
}

async function jobFor(file: string, flags: JudgeFlags, { limits }: Package): Promise<RunJob> {
  const fromPackage = (name: keyof Package['limits']): number | undefined =>
    limits[name] && Math.min(limits[name], LOCAL_BOUNDS.maximums[name]);
  const { steps, timeMs = fromPackage('timeMs'), outputBytes = fromPackage('outputBytes') }: Partial<Limits> = flags;
  return localRunJob({ ...(await programRequest(file, flags)), limits: { steps, timeMs, outputBytes, tapeCells: 0 } });
}

async function judgeAll(
  job: RunJob,
  plan: Plan,
  { readTest }: Package,
  settle: (result: CaseResult) => CaseResult,
): Promise<Judgement<CaseResult>> {
  let program: Program;
  try {
    program = parseProgram(job);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return new Judging<CaseResult>(plan, (result) => result).compileError(error);
  }
  const judging = new Judging<CaseResult>(plan, settle);
  for (let index = judging.next(); index !== undefined; index = judging.next()) {
    const { input, expected } = await readTest(index);
    const ran = execute(program, { input, machine: job.machine, limits: job.limits, startedAtMs: performance.now() });
    judging.record(index, judgeRun(plan.tests[index].name, ran, expected, comparisonFor(plan, index)));
  }
  return judging.answer();
}

/** It must pass every test, even where the package accepts less, or some test's steps would be unknown. */
async function stepsOfReference(job: RunJob, problem: Package, file: string): Promise<number> {
  const { cases, message } = await judgeAll(job, { ...problem.plan, stopOnFailure: true }, problem, outputTrimmer(0));
  const failure = cases.find(({ verdict }) => verdict !== 'accepted');
  if (!failure) return cases.reduce((most, { steps }) => Math.max(most, steps), 0);
  const why = message ? `compile_error: ${message}` : `${failure.verdict} on test ${failure.name}`;
  throw new Refusal('invalid_request', `The reference ${file} is not accepted: ${why}`);
}

function caseAsJson(result: CaseResult): object {
  const bytes = asBuffer(result.output);
  const outputBase64 = isUtf8(bytes) ? undefined : bytes.toString('base64');
  return { ...result, timeMs: Number(result.timeMs.toFixed(3)), output: bytes.toString(), outputBase64 };
}
