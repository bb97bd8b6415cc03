const MINUTE_MS = 60_000;
export const RETRY_DELAYS_MS = [1000, 5000, 30_000, 2 * MINUTE_MS, 10 * MINUTE_MS, 60 * MINUTE_MS, 300 * MINUTE_MS];
const MAX_RETRY_AFTER_MS = 300 * MINUTE_MS;
/** Callbacks that failed together would otherwise all come back together. */
const JITTER = 0.2;

/** The usual delay or the receiver's `Retry-After`, whichever is longer, and up to a fifth more. */
export function retryDelayMs(usualMs: number, retryAfter = ''): number {
  const askedMs = /^\d+$/.test(retryAfter) ? 1000 * Number(retryAfter) : Date.parse(retryAfter) - Date.now();
  return Math.round(Math.max(usualMs, Math.min(askedMs || 0, MAX_RETRY_AFTER_MS)) * (1 + JITTER * Math.random()));
}
