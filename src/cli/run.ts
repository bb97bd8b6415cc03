import { DEFAULT_LIMITS, type Limits } from '../core/engine/limits.js';
import type { RunResult } from '../core/engine/result.js';
import { capacityToFit, threadMemory } from '../core/engine/runtime/memory.js';
import type { RunJob } from '../core/jobs/jobs.js';
import { parseProgram, performRun } from '../core/jobs/perform.js';
import { Refusal } from '../core/jobs/refusal.js';
import type { RunRequest } from '../core/jobs/request-schemas.js';
import { describeFault, reportFailure, reportWarnings } from './diagnostics.js';
import { exitCodeForStatus } from './exit-codes.js';
import { FLAGS } from './flag-names.js';
import {
  type LimitFlags,
  type ProgramFile,
  type ProgramFlags,
  programRequest,
  readProgramFile,
  STDIN_NAME,
} from './program-file.js';
import { describeBreakpoint, describeProfile } from './report.js';
import { readInput, writeNote, writeOutput } from './stdio.js';

export interface RunFlags
  extends ProgramFlags,
    LimitFlags,
    Pick<RunRequest, 'input' | 'inputSeparator' | 'breakpoints' | 'profile'> {
  eval?: string;
  /** For `--json`: prints the answer, in place of the output and the reports. */
  printAnswer?: (result: RunResult) => Promise<void>;
}

export const NO_LIMITS: Limits = { ...DEFAULT_LIMITS, steps: Infinity, timeMs: Infinity, outputBytes: Infinity };

/**
 * Writes output as it comes, and reads standard input only when the program asks for some. `defaults` are the limits
 * that no flag sets. Resolves to the exit code.
 */
export async function runCommand(
  path: string | undefined,
  flags: RunFlags,
  defaults: Limits,
  jobOf: (request: RunRequest) => RunJob,
): Promise<number> {
  let file: ProgramFile | undefined;
  try {
    if ((path === undefined) === (flags.eval === undefined))
      throw new Refusal('invalid_request', 'Give either a file or -e with a program');
    file = flags.eval === undefined ? readProgramFile(path as string) : { name: '-e', text: flags.eval };
    const {
      steps = defaults.steps,
      timeMs = defaults.timeMs,
      outputBytes = defaults.outputBytes,
      tapeCells = defaults.tapeCells,
    } = flags;
    const { input, inputSeparator, breakpoints, profile } = flags;
    const limits = { steps, timeMs, outputBytes, tapeCells };
    return await perform(
      file,
      jobOf({ ...programRequest(file, flags), input, inputSeparator, breakpoints, profile, limits }),
      flags,
    );
  } catch (error) {
    return reportFailure(error, file);
  }
}

async function perform(
  file: ProgramFile,
  job: RunJob,
  { input, inputSeparator, printAnswer }: RunFlags,
): Promise<number> {
  reportWarnings(file, job);
  // Room for any run would have V8 collect garbage at once, which takes a fifth of a short run's time.
  threadMemory(capacityToFit(job.machine, job.program.length));
  const readsStdin = input === undefined && !inputSeparator && file.name !== STDIN_NAME;
  const result = performRun(
    job,
    { programFor: parseProgram, audience: printAnswer ? undefined : FLAGS },
    {
      readInput: readsStdin ? readInput : undefined,
      ...(!printAnswer && {
        onOutput: writeOutput,
        onBreakpoint: (breakpoint) => writeNote(describeBreakpoint(breakpoint)),
      }),
    },
  );
  const { status, position, message, profile } = result;
  if (printAnswer) {
    await printAnswer(result);
  } else {
    if (result.breakpointsTruncated) writeNote('Later breakpoints are left out.');
    if (profile) writeNote(describeProfile(profile).join('\n'));
    if (status !== 'ok') writeNote(describeFault(file, position, `${status}: ${message}`));
  }
  return exitCodeForStatus(status);
}
