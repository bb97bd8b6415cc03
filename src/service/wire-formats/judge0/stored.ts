import { isUtf8 } from 'node:buffer';
import { compact, type Data, type RunJob, type Sent, toSent } from '../../../core/jobs/jobs.js';
import { type NewWork, newWork } from '../new-work.js';
import type { StatusId } from './catalogue.js';
import type { NumberField } from './number-rules.js';

// What is stored of a Judge0 submission. A change to these shapes is a change of the stored format.

export const FLAG_FIELDS = [
  'enable_per_process_and_thread_time_limit',
  'enable_per_process_and_thread_memory_limit',
  'redirect_stderr_to_stdout',
] as const;

/** What a submission shows of its request, apart from its long texts. */
export interface Judge0Settings extends Record<NumberField, number>, Record<(typeof FLAG_FIELDS)[number], boolean> {
  language_id: number;
  has_stdin: boolean;
  command_line_arguments: string | null;
  /** A likely mistake in the request, which is added to `message`. */
  slip?: string;
}

export interface Judge0Context extends Judge0Settings {
  /** The fields of the request that are not UTF-8. */
  binary: string[];
}

export type Judge0Job = Sent<RunJob> & { expected: Data | null };

/** How a submission stands, in Judge0's terms. What is absent is null there. */
export interface Judge0Summary {
  statusId: StatusId;
  stdout?: 'text' | 'binary';
  stderr?: string;
  compileOutput?: string;
  message?: string;
  exitCode?: number;
  exitSignal?: number;
  timeMs?: number;
  kilobytes?: number;
  steps?: number;
}

/** It is empty if there was no room for it. */
export interface Judge0Result {
  stdout?: Uint8Array;
  /** JSON. */
  tape?: Uint8Array;
}

export function judge0Work(run: RunJob, expected: Data | null, settings: Judge0Settings): NewWork {
  const job: Judge0Job = { ...toSent(run), input: compact(run.input), expected: expected && compact(expected) };
  const binary = Object.entries({ stdin: run.input, expected_output: expected }).flatMap(([field, data]) =>
    data instanceof Uint8Array && !isUtf8(data) ? field : [],
  );
  return newWork(job, { ...settings, binary } satisfies Judge0Context);
}
