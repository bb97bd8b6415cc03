import { isUtf8 } from 'node:buffer';
import type { RunResult, Status } from '../../../core/engine/result.js';
import { byteLengthOf, bytesOf } from '../../../core/jobs/jobs.js';
import type { RunOutcome } from '../../../core/jobs/perform.js';
import { willAllocate } from '../../../core/memory/meter.js';
import { concat, utf8 } from '../../bytes/bytes.js';
import { announceJson } from '../../bytes/json-size.js';
import { seal } from '../../bytes/sealed.js';
import type { Done } from '../../store/submission-store.js';
import { atPosition } from '../at-position.js';
import { done } from '../stored-result.js';
import { StatusId } from './catalogue.js';
import type { Judge0Job, Judge0Result, Judge0Settings, Judge0Summary } from './stored.js';

const [SIGSEGV, SIGXFSZ] = [11, 25];

/** Any other fault is an `OtherRuntimeError`. */
const STOPS: Partial<Record<Status, Pick<Judge0Summary, 'statusId' | 'exitSignal'>>> = {
  step_limit: { statusId: StatusId.TimeLimitExceeded },
  time_limit: { statusId: StatusId.TimeLimitExceeded },
  output_limit: { statusId: StatusId.FileSizeExceeded, exitSignal: SIGXFSZ },
  tape_error: { statusId: StatusId.SegmentationFault, exitSignal: SIGSEGV },
};

/** Makes the verdict, once. `tapeBytes` is what the final tape took before it was cut. */
export function judge0Done(job: Judge0Job, settings: Judge0Settings, ran: RunOutcome, tapeBytes: number): Done {
  const { stderr, ...verdict } = verdictOf(job, ran);
  const isRedirected = stderr !== undefined && settings.redirect_stderr_to_stdout;
  const stdout = isRedirected ? concat([ran.output, utf8(stderr)]) : ran.output;
  const summary: Judge0Summary = {
    ...verdict,
    stdout: stdout.length === 0 ? undefined : isUtf8(stdout) ? 'text' : 'binary',
    stderr: isRedirected ? undefined : stderr,
    compileOutput: ran.warnings?.map(({ message }) => `warning: ${message}\n`).join(''),
    exitCode: 0,
    timeMs: ran.timeMs,
    kilobytes: Math.ceil((byteLengthOf(job.program) + tapeBytes) / 1024),
    steps: ran.steps,
  };
  announceJson(ran.tape);
  return done({ stdout, tape: utf8(JSON.stringify(ran.tape)) } satisfies Judge0Result, () => seal({}), summary);
}

function verdictOf({ expected }: Judge0Job, { status, output, position, message = '' }: RunResult): Judge0Summary {
  if (status === 'ok') {
    const isRight = expected === null || strip(output).equals(strip(bytesOf(expected)));
    return { statusId: isRight ? StatusId.Accepted : StatusId.WrongAnswer };
  }
  const { statusId, exitSignal } = STOPS[status] ?? { statusId: StatusId.OtherRuntimeError };
  return {
    statusId,
    exitSignal,
    message: statusId === StatusId.TimeLimitExceeded ? 'Time limit exceeded' : message,
    stderr: `${atPosition(position, message)}\n`,
  };
}

const LF = 0x0a;
/** What Ruby's `rstrip` removes, which includes NUL. */
const isStripped = (byte: number): boolean => byte === 0 || byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);

/** Judge0's rule: strip the right end of each line, and then of the whole. */
function strip(text: Uint8Array): Buffer {
  willAllocate(text.length);
  const stripped = Buffer.allocUnsafe(text.length);
  let length = 0;
  let lineStart = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === LF) {
      while (length > lineStart && isStripped(stripped[length - 1])) length--;
      lineStart = length + 1;
    }
    stripped[length++] = text[at];
  }
  while (length > 0 && isStripped(stripped[length - 1])) length--;
  return stripped.subarray(0, length);
}
