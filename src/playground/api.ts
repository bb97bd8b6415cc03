import type { RunAnswer } from '../jobs/answer-schemas.js';
import type { Info } from '../jobs/info-schema.js';
import type { RunRequest } from '../jobs/request-schemas.js';
import type { Position } from '../language/position.js';

const KEY_STORAGE = 'tapehead-key';
/** A little under the default rate limit of 20 a second. */
const MIN_PAUSE_MS = 70;
/** Left over for pressing Run. */
const SPARE_REQUESTS = 3;

/** Why there is no answer, in words. */
export class Refused extends Error {
  constructor(
    message: string,
    readonly code?: string,
    readonly position?: Position,
  ) {
    super(message);
  }
}

/** The service's `/v1`. */
export class Api {
  key = sessionStorage.getItem(KEY_STORAGE) ?? '';
  /** How long to leave between requests that come in a stream, so as to stay under the rate limit. */
  pauseMs = MIN_PAUSE_MS;

  useKey(key: string): void {
    this.key = key;
    sessionStorage.setItem(KEY_STORAGE, key);
  }

  info(): Promise<Info> {
    return this.call('v1/info', {});
  }

  run(request: RunRequest, signal: AbortSignal): Promise<RunAnswer> {
    return this.call('v1/run', { method: 'POST', body: JSON.stringify(request), signal });
  }

  private async call<T>(path: string, init: RequestInit): Promise<T> {
    if (/[^\x21-\x7e]/.test(this.key))
      throw new Refused('A key has only ASCII characters, and no spaces.', 'unauthorized');
    const headers = { 'content-type': 'application/json', ...(this.key && { authorization: `Bearer ${this.key}` }) };
    const response = await fetch(path, { ...init, headers }).catch(() => {
      throw new Refused('The server cannot be reached.');
    });
    if (init.method === 'POST') this.pace(response.headers);
    const body = await response.json().catch(() => undefined);
    if (response.ok && body) return body;
    if (body?.code === 'unauthorized') {
      throw new Refused(this.key ? 'The server does not accept this API key.' : 'Enter an API key above.', body.code);
    }
    const retry = response.headers.has('retry-after') ? `. Try again in ${response.headers.get('retry-after')} s.` : '';
    throw new Refused(
      (body?.detail ?? `The server answered with status ${response.status}`) + retry,
      body?.code,
      body?.position,
    );
  }

  /** Goes at full speed through the first half of the allowance, and spreads the rest over the time that is left. */
  private pace(headers: Headers): void {
    const [limit, remaining, resetSeconds] = ['limit', 'remaining', 'reset'].map((name) =>
      Number(headers.get(`x-ratelimit-${name}`)),
    );
    const spreadMs = remaining < limit / 2 ? (1000 * resetSeconds) / Math.max(remaining - SPARE_REQUESTS, 1) : 0;
    this.pauseMs = Math.max(MIN_PAUSE_MS, spreadMs);
  }
}
