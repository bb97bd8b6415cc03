import type { Status } from '../../engine/result.js';
import type { RunAnswer } from '../../jobs/answer-schemas.js';
import { bytesOf, outputOf } from '../../jobs/jobs.js';
import type { Submission } from '../../submissions/store.js';
import { StatusId } from './catalogue.js';
import type { Judge0Context } from './order.js';

/** How a submission stands, in Judge0's terms. What is absent is null there. */
export interface Outcome {
  statusId: StatusId;
  stdout?: Buffer;
  stderr?: string;
  compileOutput?: string;
  message?: string;
  exitCode?: number;
}

const STATUS_IDS: Record<Exclude<Status, 'ok'>, StatusId> = {
  step_limit: StatusId.TimeLimitExceeded,
  time_limit: StatusId.TimeLimitExceeded,
  output_limit: StatusId.FileSizeExceeded,
  tape_error: StatusId.SegmentationFault,
  cell_error: StatusId.OtherRuntimeError,
};

/** `answer` and `context` are there once the submission is done. */
export function outcomeOf({ state, error }: Submission, answer?: RunAnswer, context?: Judge0Context): Outcome {
  if (state === 'queued' || state === 'running')
    return { statusId: state === 'queued' ? StatusId.InQueue : StatusId.Processing };
  if (error?.position) return { statusId: StatusId.CompilationError, compileOutput: `${error.message}\n` };
  if (!answer || !context) return { statusId: StatusId.InternalError, message: error?.message };

  const stdout = outputOf(answer);
  if (answer.status === 'ok') {
    const isRight = context.expected_output === null || strip(stdout).equals(strip(bytesOf(context.expected_output)));
    return { statusId: isRight ? StatusId.Accepted : StatusId.WrongAnswer, stdout, exitCode: 0 };
  }
  const statusId = STATUS_IDS[answer.status];
  const message = statusId === StatusId.TimeLimitExceeded ? 'Time limit exceeded' : answer.message;
  const stderr = `line ${answer.position?.line}, column ${answer.position?.column}: ${answer.message}\n`;
  if (context.redirect_stderr_to_stdout)
    return { statusId, message, stdout: Buffer.concat([stdout, Buffer.from(stderr)]) };
  return { statusId, message, stdout, stderr };
}

const LF = 0x0a;
/** What Ruby's `rstrip` removes, which includes NUL. */
const isStripped = (byte: number): boolean => byte === 0 || byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);

/** Judge0's rule: strip the right end of each line, and then of the whole. */
function strip(text: Buffer): Buffer {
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
