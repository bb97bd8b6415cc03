import { type Bytes, utf8 } from '../../bytes/bytes.js';
import { type Document, Embedded, stringOf, toDocument } from '../../bytes/document.js';
import { peek } from '../../bytes/sealed.js';
import type { Part, Submission } from '../../store/submission-store.js';
import type { ReadPart } from '../stored-result.js';
import { JUDGE0_STATUSES, languageById, StatusId } from './catalogue.js';
import { DEFAULT_FIELDS } from './fields.js';
import { decimal } from './number-rules.js';
import type { Judge0Context, Judge0Job, Judge0Result, Judge0Summary } from './stored.js';

const DROPPED = 'The output was dropped, because the store had no room for it.';
const JOB_FIELDS = ['source_code', 'stdin', 'expected_output'];

/** A submission's `fields`. All but its long texts comes from its record, so that is all that a status poll reads. */
export class View {
  private readonly context: Judge0Context;
  private readonly summary: Judge0Summary;

  constructor(
    readonly submission: Submission,
    private readonly fields: readonly string[],
    private readonly isBase64: boolean,
  ) {
    this.context = JSON.parse(submission.context);
    this.summary = summaryOf(submission);
  }

  /** False if, without base64, one of the fields is not UTF-8. */
  get canBeShown(): boolean {
    const binary = [...this.context.binary, this.summary.stdout === 'binary' && 'stdout'];
    return this.isBase64 || !this.fields.some((field) => binary.includes(field));
  }

  /** What `render` reads from the store. */
  get storedBytes(): number {
    const { job, result } = this.submission.partBytes;
    return (this.needs('job') ? job : 0) + (this.needs('result') ? result : 0);
  }

  async render(read: ReadPart): Promise<Document> {
    const { submission, context, summary } = this;
    const [job, result] = await Promise.all([
      this.needs('job') ? read(submission, 'job').then(peek<Judge0Job>) : undefined,
      this.needs('result') ? read(submission, 'result').then(peek<Judge0Result>) : undefined,
    ]);
    const text = (data: string | Bytes | null | undefined): unknown =>
      data === null || data === undefined
        ? null
        : stringOf(typeof data === 'string' ? utf8(data) : data, this.isBase64 ? 'base64' : 'text');
    const seconds = summary.timeMs === undefined ? null : (summary.timeMs / 1000).toFixed(3);
    const language = languageById(context.language_id);
    const values: Record<string, unknown> = {
      ...context,
      source_code: text(job?.program),
      stdin: context.has_stdin ? text(job?.input) : null,
      expected_output: text(job?.expected),
      stdout: summary.stdout && text(result?.stdout),
      stderr: text(summary.stderr),
      compile_output: text(summary.compileOutput),
      message: text([summary.message, context.slip].filter(Boolean).join('\n') || null),
      exit_code: summary.exitCode,
      exit_signal: summary.exitSignal,
      status_id: summary.statusId,
      status: JUDGE0_STATUSES[summary.statusId - 1],
      language: { id: language?.id, name: language?.name },
      token: submission.id,
      created_at: new Date(submission.createdAtMs).toISOString(),
      finished_at: submission.finishedAtMs && new Date(submission.finishedAtMs).toISOString(),
      time: seconds,
      wall_time: seconds,
      memory: summary.kilobytes,
      cpu_time_limit: decimal(context.cpu_time_limit),
      cpu_extra_time: decimal(context.cpu_extra_time),
      wall_time_limit: decimal(context.wall_time_limit),
      callback_url: submission.callback?.url,
      enable_network: false,
      steps: summary.steps,
      tape: result?.tape && new Embedded([{ as: 'json', bytes: result.tape }]),
    };
    return toDocument(Object.fromEntries(this.fields.map((field) => [field, values[field] ?? null])));
  }

  private needs(part: Part): boolean {
    const { fields } = this;
    if (part === 'job') return fields.some((field) => JOB_FIELDS.includes(field));
    if (fields.includes('tape')) return this.submission.state === 'done';
    return fields.includes('stdout') && this.summary.stdout !== undefined;
  }
}

export function summaryOf({ state, error, summary, isOutputDropped }: Submission): Judge0Summary {
  if (state === 'queued') return { statusId: StatusId.InQueue };
  if (state === 'running') return { statusId: StatusId.Processing };
  if (error?.position) return { statusId: StatusId.CompilationError, compileOutput: `${error.message}\n` };
  if (state !== 'done') return { statusId: StatusId.InternalError, message: error?.message };
  const stored: Judge0Summary = JSON.parse(summary);
  if (!isOutputDropped || !stored.stdout) return stored;
  return { ...stored, stdout: undefined, message: stored.message ? `${stored.message}\n${DROPPED}` : DROPPED };
}

export function judge0Callback(submission: Submission, read: ReadPart): Promise<Document> {
  return new View(submission, DEFAULT_FIELDS, true).render(read);
}
