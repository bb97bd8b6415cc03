import { isUtf8 } from 'node:buffer';
import { execute } from '../engine/execute.js';
import { Program } from '../engine/program.js';
import { type CaseResult, judge, skipped } from '../judge/judge.js';
import { ProgramError } from '../language/program-error.js';
import { translate } from '../translate/translate.js';
import type { JudgeAnswer, RunAnswer, TranslateAnswer } from './answer-schemas.js';
import { asBuffer, bytesOf, type JudgeJob, type ProgramText, type RunJob, type TranslateJob } from './jobs.js';

/** What the thread that does a job provides. */
export interface Workplace {
  /** @throws ProgramError */
  programFor: (text: ProgramText) => Program;
  isCancelled?: () => boolean;
}

export function parseProgram({ program, language, maxNesting }: ProgramText): Program {
  return new Program(program, { language, maxNesting });
}

export function performRun(job: RunJob, { programFor, isCancelled }: Workplace): RunAnswer {
  const { machine, limits, breakpoints, profile } = job;
  const input = bytesOf(job.input);
  const startedAtMs = performance.now();
  return forJson(execute(programFor(job), { input, machine, limits, breakpoints, profile, startedAtMs, isCancelled }));
}

export function performJudge(job: JudgeJob, { programFor, isCancelled }: Workplace): JudgeAnswer {
  const startedAtMs = performance.now();
  let program: Program;
  try {
    program = programFor(job);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    const results = job.cases.map(({ name }) => skipped(name, 'Not run: the program does not compile.'));
    return { ...summarise(results), verdict: 'compile_error', position: error.position, message: error.message };
  }
  const cases = job.cases.map(({ name, input, expected }) => ({
    name,
    input: bytesOf(input),
    expected: bytesOf(expected),
  }));
  const results = judge(
    cases,
    { ...job, caseTimeMs: job.limits.timeMs },
    (input, timeMs) => {
      const limits = { ...job.limits, timeMs, tapeCells: 0 };
      return execute(program, { input, machine: job.machine, limits, startedAtMs: performance.now(), isCancelled });
    },
    () => performance.now() - startedAtMs,
  );
  return summarise(results);
}

export function performTranslate(job: TranslateJob, { programFor }: Workplace): TranslateAnswer {
  return { source: translate(programFor(job).source, job.to, job.machine) };
}

function summarise(results: CaseResult[]): JudgeAnswer {
  const failures = results.filter(({ verdict }) => verdict !== 'accepted');
  const total = results.length;
  return {
    verdict: failures[0]?.verdict ?? 'accepted',
    passed: total - failures.length,
    total,
    cases: results.map(forJson),
  };
}

function forJson<T extends { output: Uint8Array; timeMs: number }>(
  result: T,
): Omit<T, 'output'> & Pick<RunAnswer, 'output' | 'outputBase64'> {
  const bytes = asBuffer(result.output);
  return {
    ...result,
    output: bytes.toString(),
    timeMs: Math.round(result.timeMs * 1000) / 1000,
    outputBase64: isUtf8(bytes) ? undefined : bytes.toString('base64'),
  };
}
