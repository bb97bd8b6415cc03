import { localJudgeJob, localTranslateJob } from '../jobs/local.js';
import { performRun } from '../jobs/perform.js';
import { performJudge } from '../jobs/perform-judge.js';
import { performTranslate } from '../jobs/perform-translate.js';
import type { Target, Translation } from '../translate/translate.js';
import { outputOf, withOutput } from './output.js';
import { bytesOr, prepare, standIn } from './program.js';
import { prepareRun } from './run-job.js';
import type { JudgeOptions, JudgeResult, ProgramSource, RunOptions, RunResult, TranslateOptions } from './types.js';

/**
 * Runs a program on the calling thread, which it blocks for up to `limits.timeMs`. Whatever the program does while it
 * runs comes back as a `status`.
 *
 * @throws ProgramError if the program does not parse.
 * @throws TypeError if an option is not valid.
 */
export function run(program: ProgramSource, options: RunOptions = {}): RunResult {
  const prepared = prepareRun(program, options);
  return withOutput(performRun(prepared.job, prepared));
}

/**
 * Judges a program on each case in turn, on the calling thread. One that does not parse gets `compile_error`.
 *
 * @throws TypeError if an option is not valid.
 */
export function judge(program: ProgramSource, options: JudgeOptions): JudgeResult {
  const given = options?.cases;
  const checkable = Array.isArray(given)
    ? given.map((each) => each && { ...each, input: standIn(each.input), expectedOutput: standIn(each.expectedOutput) })
    : given;
  const { job, ...context } = prepare(program, options ?? {}, (request) =>
    localJudgeJob({ ...request, cases: checkable }),
  );
  const cases = job.cases.map(({ input, expected }, index) => ({
    input: bytesOr(given[index].input, input),
    expected: bytesOr(given[index].expectedOutput, expected),
  }));
  const result = performJudge({ ...job, cases }, context);
  return {
    ...result,
    cases: result.cases.map(({ output, ...rest }) => ({ ...rest, ...(output && outputOf(output)) })),
  };
}

/**
 * Gives a program in C, Python or another spelling, or as an executable for Linux on x86-64.
 *
 * @throws ProgramError if the program does not parse, or cannot be spelled that way.
 * @throws TypeError if an option is not valid.
 */
export function translate(program: ProgramSource, options: TranslateOptions): { source: string };
export function translate(program: ProgramSource, options: TranslateOptions<'elf'>): { executable: Uint8Array };
export function translate(program: ProgramSource, options: TranslateOptions<Target>): Translation;
export function translate(program: ProgramSource, options: TranslateOptions<Target>): Translation {
  const { job, ...context } = prepare(program, options ?? {}, localTranslateJob);
  return performTranslate(job, context);
}
