import type { JudgeAnswer, RunAnswer, TranslateAnswer } from '../core/jobs/answer-schemas.js';
import type { JudgeRequest, ProblemRequest, RunRequest, TranslateRequest } from '../core/jobs/request-schemas.js';
import type { ServiceStatus } from '../core/jobs/status-schema.js';
import type { SubmissionRequest } from '../core/jobs/submission-request-schemas.js';
import type { SubmissionList } from '../core/jobs/submission-schemas.js';
import type { ProblemSummary } from '../core/jobs/summary-schema.js';
import { ClientError } from './client-error.js';
import { sleep, Transport } from './transport.js';
import type {
  Accepted,
  CallOptions,
  ClientOptions,
  Filter,
  ListedSubmission,
  PageFilter,
  Submission,
  SubmitOptions,
  WaitOptions,
} from './types.js';

/** Below the idle timeouts of usual proxies. */
const LONG_POLL_MS = 25_000;
const PROGRESS_POLL_MS = 300;

/** Calls a Tapehead service. A method rejects with a `ClientError`, or with the reason of its aborted `signal`. */
export class Client {
  /** Truly private, so that logging a client does not print its key. */
  readonly #transport: Transport;

  constructor(options: ClientOptions) {
    this.#transport = new Transport(options);
  }

  run(request: RunRequest, { signal }: CallOptions = {}): Promise<RunAnswer> {
    return this.#transport.send({ method: 'POST', path: 'run', body: request, signal });
  }

  judge(request: JudgeRequest, { signal }: CallOptions = {}): Promise<JudgeAnswer> {
    return this.#transport.send({ method: 'POST', path: 'judge', body: request, signal });
  }

  translate(request: TranslateRequest, { signal }: CallOptions = {}): Promise<TranslateAnswer> {
    return this.#transport.send({ method: 'POST', path: 'translate', body: request, signal });
  }

  /** Stores a problem, or replaces it. `tests` is the bytes of a package, or a request with `cases`. */
  async putProblem(
    id: string,
    tests: Blob | ArrayBuffer | Uint8Array | ProblemRequest,
    { signal, ...options }: ProblemRequest & CallOptions = {},
  ): Promise<ProblemSummary> {
    const call = { method: 'PUT', path: `problems/${segment(id)}`, signal } as const;
    if (!(tests instanceof Blob || tests instanceof ArrayBuffer || ArrayBuffer.isView(tests)))
      return this.#transport.send({ ...call, body: { ...tests, ...options } });
    const form = new FormData();
    form.set('options', JSON.stringify(options));
    form.set('package', new Blob([tests as Blob]));
    return this.#transport.send({ ...call, body: form });
  }

  /** Stores a run or a judging, to be done later. Retries carry one `Idempotency-Key`, so they make no second one. */
  submit(request: SubmissionRequest & { judge: object }, options?: SubmitOptions): Promise<Accepted<JudgeAnswer>>;
  submit(request: SubmissionRequest & { run: object }, options?: SubmitOptions): Promise<Accepted<RunAnswer>>;
  submit(request: SubmissionRequest, options?: SubmitOptions): Promise<Accepted<RunAnswer | JudgeAnswer>>;
  submit(request: SubmissionRequest, { idempotencyKey, waitMs, signal }: SubmitOptions = {}): Promise<unknown> {
    const headers = { 'idempotency-key': idempotencyKey ?? crypto.getRandomValues(new Uint32Array(4)).join('-') };
    const path = `submissions${query({ waitMs })}`;
    return this.#transport.send({ method: 'POST', path, body: request, headers, signal });
  }

  async get(id: string, { waitMs, signal }: Omit<SubmitOptions, 'idempotencyKey'> = {}): Promise<Submission> {
    return this.#transport.send({ method: 'GET', path: `submissions/${segment(id)}${query({ waitMs })}`, signal });
  }

  /** Gives the submission once it is `done`, `failed` or `cancelled`, however long that takes. */
  async wait<Result = RunAnswer | JudgeAnswer>(
    submission: string | Accepted<Result>,
    { onProgress, signal }: WaitOptions = {},
  ): Promise<Submission<Result>> {
    const id = typeof submission === 'string' ? submission : submission.id;
    for (;;) {
      const nextAtMs = performance.now() + PROGRESS_POLL_MS;
      const found = await this.get(id, { waitMs: onProgress ? PROGRESS_POLL_MS : LONG_POLL_MS, signal });
      if (found.state !== 'queued' && found.state !== 'running') return found as Submission<Result>;
      onProgress?.(found);
      // A server that is shutting down answers at once.
      await sleep(Math.max(nextAtMs - performance.now(), 0), signal);
    }
  }

  /** Every match, newest first and without outputs. Pages are fetched as they are needed. */
  async *submissions(filter: PageFilter = {}, options?: CallOptions): AsyncGenerator<ListedSubmission, void> {
    let { after } = filter;
    do {
      const page = await this.page({ ...filter, after }, options);
      yield* page.submissions;
      after = page.next;
    } while (after !== undefined);
  }

  /** One page of the matches, with the counts of them all. */
  page(filter: PageFilter = {}, { signal }: CallOptions = {}): Promise<SubmissionList> {
    return this.#transport.send({ method: 'GET', path: `submissions${query(filter)}`, signal });
  }

  /** Cancels the matches that have not ended. */
  async cancel(filter: Filter, { signal }: CallOptions = {}): Promise<{ cancelled: number }> {
    // Leaving it out would widen the filter.
    const unset = Object.entries(filter).find(([, value]) => value === undefined)?.[0];
    if (unset) throw new ClientError('invalid_request', `${unset}: is undefined`, { field: unset });
    return this.#transport.send({ method: 'DELETE', path: `submissions${query(filter)}`, signal });
  }

  /** Cancels a submission, or removes one that has ended. A second call would do the latter, so only 429 is retried. */
  async delete(id: string, { signal }: CallOptions = {}): Promise<'cancelled' | 'removed'> {
    const call = { method: 'DELETE', path: `submissions/${segment(id)}`, signal, isAtMostOnce: true } as const;
    return (await this.#transport.send(call)) ? 'cancelled' : 'removed';
  }

  status({ signal }: CallOptions = {}): Promise<ServiceStatus> {
    return this.#transport.send({ method: 'GET', path: 'status', signal });
  }
}

/** An empty id, `.` or `..` would name another route, however it is escaped. */
function segment(id: string): string {
  if (/^\.{0,2}$/.test(id)) throw new ClientError('invalid_request', `id: cannot be "${id}"`, { field: 'id' });
  return encodeURIComponent(id);
}

function query({ labels = {}, ...rest }: PageFilter & { waitMs?: number }): string {
  const parameters = new URLSearchParams(Object.entries(labels).map(([name, value]) => ['label', `${name}:${value}`]));
  for (const [name, values] of Object.entries(rest))
    for (const value of [values].flat()) if (value !== undefined) parameters.append(name, String(value));
  return `?${parameters}`.replace(/\?$/, '');
}
