import type { ProblemDetails } from '../core/jobs/refusal-schema.js';

interface Details extends Partial<Pick<ProblemDetails, 'status' | 'field' | 'position'>> {
  retryAfterMs?: number;
  requestId?: string;
  cause?: unknown;
}

/** A request that the service has refused, or that got no answer from it. */
export class ClientError extends Error {
  override readonly name = 'ClientError';
  /** The HTTP status, if there was one. */
  readonly status?: number;
  /** The part of the request that is at fault. */
  readonly field?: string;
  readonly position?: ProblemDetails['position'];
  readonly retryAfterMs?: number;
  /** Names the request in the service's log. */
  readonly requestId?: string;

  constructor(
    /** The refusal's code. `unreachable`: the connection failed. `bad_answer`: something else answered, such as a proxy. */
    readonly code: ProblemDetails['code'] | 'unreachable' | 'bad_answer',
    message: string,
    { cause, ...details }: Details = {},
  ) {
    super(message, cause === undefined ? {} : { cause });
    Object.assign(this, details);
  }
}
