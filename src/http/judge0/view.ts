import { isUtf8 } from 'node:buffer';
import type { RunAnswer } from '../../jobs/answer-schemas.js';
import { bytesOf, type Data, type RunJob, readJson } from '../../jobs/jobs.js';
import type { CallbackMessage } from '../../submissions/callback-sender.js';
import type { Submission } from '../../submissions/store.js';
import type { Submissions } from '../../submissions/submissions.js';
import { JUDGE0_STATUSES, languageById } from './catalogue.js';
import type { Judge0Context } from './order.js';
import { outcomeOf } from './outcome.js';
import { decimal } from './settings.js';

export const DEFAULT_FIELDS = ['stdout', 'time', 'memory', 'stderr', 'token', 'compile_output', 'message', 'status'];

/** What `fields=*` gives, in Judge0's order. */
export const ALL_FIELDS =
  `source_code language_id stdin expected_output stdout status_id created_at finished_at time memory
  stderr token number_of_runs cpu_time_limit cpu_extra_time wall_time_limit memory_limit stack_limit
  max_processes_and_or_threads enable_per_process_and_thread_time_limit enable_per_process_and_thread_memory_limit
  max_file_size compile_output exit_code exit_signal message wall_time compiler_options command_line_arguments
  redirect_stderr_to_stdout callback_url additional_files enable_network status language`.split(/\s+/);

/** Ours. They come only when asked for by name, as some clients fail on a key that they do not know. */
export const EXTRA_FIELDS = ['steps', 'tape'];

/** The submission's `fields`. Undefined if, without base64, one of them is not UTF-8. */
export async function viewOf(
  submission: Submission,
  fields: readonly string[],
  isBase64: boolean,
  submissions: Submissions,
): Promise<Record<string, unknown> | undefined> {
  const needsJob = fields.includes('source_code') || fields.includes('stdin');
  const [context, job, answer] = await Promise.all([
    submissions.read(submission, 'context').then(readJson<Judge0Context>),
    needsJob ? submissions.read(submission, 'job').then(readJson<RunJob>) : undefined,
    submission.state === 'done' ? submissions.read(submission, 'result').then(readJson<RunAnswer>) : undefined,
  ]);
  const outcome = outcomeOf(submission, answer, context);
  const bytes = (data: Data | null | undefined): Buffer | undefined =>
    data === null || data === undefined ? undefined : bytesOf(data);
  const seconds = answer && (answer.timeMs / 1000).toFixed(3);
  const language = languageById(context.language_id);

  const values: Record<string, unknown> = {
    ...context,
    source_code: bytes(job?.program),
    stdin: context.has_stdin ? bytes(job?.input) : undefined,
    expected_output: bytes(context.expected_output),
    stdout: outcome.stdout?.length ? outcome.stdout : undefined,
    stderr: bytes(outcome.stderr),
    compile_output: bytes(outcome.compileOutput),
    message: bytes(outcome.message),
    exit_code: outcome.exitCode,
    status_id: outcome.statusId,
    status: JUDGE0_STATUSES[outcome.statusId - 1],
    language: { id: language?.id, name: language?.name },
    token: submission.id,
    created_at: new Date(submission.createdAtMs).toISOString(),
    finished_at: submission.finishedAtMs && new Date(submission.finishedAtMs).toISOString(),
    time: seconds,
    wall_time: seconds,
    cpu_time_limit: decimal(context.cpu_time_limit),
    cpu_extra_time: decimal(context.cpu_extra_time),
    wall_time_limit: decimal(context.wall_time_limit),
    callback_url: submission.callback?.url,
    enable_network: false,
    steps: answer?.steps,
    tape: answer?.tape,
  };
  const view: Record<string, unknown> = {};
  for (const field of fields) {
    const value = values[field];
    if (value instanceof Buffer && !isBase64 && !isUtf8(value)) return undefined;
    view[field] = value instanceof Buffer ? value.toString(isBase64 ? 'base64' : 'utf8') : (value ?? null);
  }
  return view;
}

export async function judge0Callback(submission: Submission, submissions: Submissions): Promise<CallbackMessage> {
  return {
    method: 'PUT',
    body: Buffer.from(JSON.stringify(await viewOf(submission, DEFAULT_FIELDS, true, submissions))),
  };
}
