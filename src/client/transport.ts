import { ClientError } from './client-error.js';
import type { CallOptions, ClientOptions } from './types.js';

export interface Call extends CallOptions {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Below `v1/`, with its query. */
  path: string;
  /** Sent as JSON, unless it is a form. */
  body?: object;
  headers?: Record<string, string>;
  /** Whether a second one would do harm, so that it is repeated only if the service has refused the first. */
  isAtMostOnce?: boolean;
}

const RETRIED_STATUSES = [429, 502, 503, 504];
const DEFAULT_RETRIES = 8;
const FIRST_WAIT_MS = 200;
const LONGEST_WAIT_MS = 10_000;
/** A timer that is set for longer fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Sends requests, and sends them again while that is safe and may help. */
export class Transport {
  private readonly base: URL;
  private readonly headers: Record<string, string>;

  constructor(private readonly options: ClientOptions) {
    const { url, key } = options;
    if (!/^https?:\/\/[^/@]+(\/|$)/i.test(String(url)))
      throw new TypeError('url must be like http://localhost:3000, with no user or password');
    // `fetch` would quote the key in its own error.
    if (key && /[^\x20-\x7e\xa0-\xff]/.test(key)) throw new TypeError('key has a character that no header can carry');
    this.base = new URL(url);
    this.base.pathname = this.base.pathname.replace(/\/*$/, '/v1/');
    this.headers = key ? { authorization: `Bearer ${key}` } : {};
  }

  async send<Answer>({ method, path, body, headers, signal, isAtMostOnce }: Call): Promise<Answer> {
    const { retries = DEFAULT_RETRIES, onRetry } = this.options;
    const isJson = body !== undefined && !(body instanceof FormData);
    const init = {
      method,
      signal,
      headers: new Headers({ ...this.headers, ...headers, ...(isJson && { 'content-type': 'application/json' }) }),
      body: isJson ? JSON.stringify(body) : body,
    };
    for (let attempt = 0; ; attempt++) {
      const answer = await this.attempt(new URL(path, this.base), init);
      if (!(answer instanceof ClientError)) return answer as Answer;
      signal?.throwIfAborted();
      const mayPass = answer.code === 'unreachable' || RETRIED_STATUSES.includes(answer.status as number);
      if (!mayPass || attempt >= retries || (isAtMostOnce && answer.code !== 'rate_limited')) throw answer;
      const backoffMs = Math.min(FIRST_WAIT_MS * 2 ** attempt, LONGEST_WAIT_MS);
      // At random, so that clients that were refused together do not return together.
      const waitMs = Math.max(answer.retryAfterMs ?? 0, backoffMs) + (Math.random() * backoffMs) / 4;
      onRetry?.(answer, waitMs);
      await sleep(Math.min(waitMs, MAX_TIMER_MS), signal);
    }
  }

  private async attempt(url: URL, init: RequestInit): Promise<unknown> {
    // A browser's `fetch` must not be called as another object's method.
    const { fetch: send = fetch } = this.options;
    try {
      const response = await send(url, init);
      return readAnswer(response, await response.text());
    } catch (error) {
      const { message, cause } = error as Error & { cause?: { message?: string; code?: string } };
      const reason = cause?.message || cause?.code || message;
      return new ClientError('unreachable', `Cannot reach ${url.origin}: ${reason}`, { cause: error });
    }
  }
}

function readAnswer({ ok, status, headers }: Response, text: string): unknown {
  if (status === 204) return undefined;
  const json = parse(text);
  if (ok && json) return json;
  const { code, detail, field, position } = json ?? {};
  const requestId = headers.get('x-request-id') ?? undefined;
  const details = { status, requestId, retryAfterMs: delayOf(headers.get('retry-after') ?? '') };
  if (typeof code === 'string' && typeof detail === 'string')
    return new ClientError(code as ClientError['code'], detail, { ...details, field, position });
  return new ClientError('bad_answer', `The answer has status ${status}, and is not one of Tapehead's`, details);
}

function parse(text: string): (Partial<ClientError> & { detail?: unknown }) | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `Retry-After` has seconds or a date. */
function delayOf(retryAfter: string): number | undefined {
  const ms = /^\d+$/.test(retryAfter) ? 1000 * Number(retryAfter) : Date.parse(retryAfter) - Date.now();
  return ms >= 0 ? ms : undefined;
}

export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      if (signal?.aborted) reject(signal.reason);
      else resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
  });
}
