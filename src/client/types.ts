import type { JudgeAnswer, RunAnswer } from '../core/jobs/answer-schemas.js';
import type { FilterQuery } from '../core/jobs/submission-request-schemas.js';
import type { SubmissionAnswer, SubmissionList } from '../core/jobs/submission-schemas.js';
import type { ClientError } from './client-error.js';

export interface ClientOptions {
  /** The service's address, with the path that a proxy gives it, if any. */
  url: string | URL;
  /** One of the service's `API_KEYS`. */
  key?: string;
  /** How often a request is sent again after 429, 502, 503, 504 or a lost connection. Default: 8. */
  retries?: number;
  /** Called before each wait for a retry. If it throws, the call rejects with that. */
  onRetry?(error: ClientError, waitMs: number): void;
  /** Default: the global one. */
  fetch?: typeof fetch;
}

export interface CallOptions {
  /** Stops the call, also between retries. A submission that has been accepted goes on. */
  signal?: AbortSignal;
}

export interface SubmitOptions extends CallOptions {
  /** Default: a random one, which makes the client's own retries safe. Give yours to make your retries safe too. */
  idempotencyKey?: string;
  /** Holds the answer this long, or until the submission ends. */
  waitMs?: number;
}

export interface WaitOptions extends CallOptions {
  /** Gets the submission a few times a second until it ends. */
  onProgress?(submission: Submission): void;
}

export interface Submission<Result = RunAnswer | JudgeAnswer> extends Omit<SubmissionAnswer, 'result'> {
  /** Once it is done. */
  result?: Result;
}

/** What `submit` gives. It has more than `id` and `state` only after `waitMs`. */
export type Accepted<Result> = Pick<Submission, 'id' | 'state'> & Partial<Submission<Result>>;

export type ListedSubmission = SubmissionList['submissions'][number];

/** A submission matches if it has all that is given. */
export interface Filter extends Omit<FilterQuery, 'label'> {
  labels?: Record<string, string>;
}

export interface PageFilter extends Filter {
  /** The size of a page. */
  limit?: number;
  /** The `next` of the page before. */
  after?: string;
}
