import { buffer } from 'node:stream/consumers';
import { advance } from '../engine/advance.js';
import type { SavedRun } from '../engine/drive.js';
import type { RunResult } from '../engine/result.js';
import { runAnswer } from '../jobs/answers.js';
import { bytesOf, type RunJob } from '../jobs/jobs.js';
import { localRunJob } from '../jobs/local.js';
import { parseProgram, performRun } from '../jobs/perform.js';
import { Command } from '../language/commands.js';
import { EXIT_BY_STATUS } from './exit-codes.js';
import { type LimitFlags, type ProgramFlags, programRequest, withFlagNames } from './options.js';
import { printJson, write } from './print.js';
import { describeBreakpoints, describeProfile } from './report.js';

export interface RunFlags extends ProgramFlags, LimitFlags {
  input?: string;
  json?: boolean;
  breakpoints?: boolean;
  profile?: boolean;
}

type Ending = Pick<RunResult, 'status' | 'position' | 'message'>;

const LEG_MS = 50;

/** Returns the exit code. */
export async function runCommand(file: string, flags: RunFlags): Promise<number> {
  const { steps, timeMs, outputBytes, tapeCells, input, breakpoints, profile, json } = flags;
  const job = localRunJob({
    ...(await programRequest(file, flags)),
    input,
    breakpoints,
    profile,
    limits: { steps, timeMs, outputBytes, tapeCells },
  });
  const readsStdin = input === undefined && file !== '-';
  const { status, position, message } = await (json || breakpoints || profile
    ? runWhole(job, readsStdin, json)
    : runStreaming(job, readsStdin));
  if (message && !json)
    console.error(`${file}:${position?.line}:${position?.column}: ${status}: ${withFlagNames(message)}`);
  return EXIT_BY_STATUS[status];
}

/** Writes output as it comes, and reads standard input only when the program asks for some. */
async function runStreaming(job: RunJob, readsStdin: boolean): Promise<Ending> {
  let startedAtMs = performance.now();
  const program = parseProgram(job);
  let chunks: AsyncIterator<Buffer> | undefined;
  let input: Uint8Array = bytesOf(job.input);
  let inputOpen = readsStdin;
  let from: SavedRun | undefined;
  for (;;) {
    const leg = advance(program, { ...job, input, inputOpen, from, startedAtMs, legMs: LEG_MS });
    await write(leg.output);
    if (!('saved' in leg)) {
      await chunks?.return?.();
      return leg;
    }
    from = leg.saved;
    input = input.subarray(leg.inputRead);
    if (leg.status === 'waiting') {
      chunks ??= process.stdin[Symbol.asyncIterator]();
      const next = await chunks.next();
      if (next.done) inputOpen = false;
      else input = next.value;
    }
    startedAtMs = performance.now();
  }
}

async function runWhole(job: RunJob, readsStdin: boolean, asJson = false): Promise<Ending> {
  const program = parseProgram(job);
  const needsInput = readsStdin && program.source.commands.includes(Command.Read);
  const input = needsInput ? await buffer(process.stdin) : job.input;
  const answer = performRun({ ...job, input }, { programFor: () => program });
  if (asJson) {
    await printJson(runAnswer(answer));
    return answer;
  }
  await write(answer.output);
  if (answer.breakpoints?.length)
    console.error(describeBreakpoints(answer.breakpoints, answer.breakpointsTruncated === true).join('\n'));
  if (answer.profile) console.error(describeProfile(answer.profile).join('\n'));
  return answer;
}
