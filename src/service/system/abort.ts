import { overloaded } from '../../core/jobs/refusal.js';

/** What work rejects with once its signal is aborted. It is made once, since an error's stack trace is costly. */
export const CANCELLED = overloaded('The run was cancelled');

/** Calls `listener` when the signal is aborted, or at once if it has been. The function that it returns ends that. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  else signal?.addEventListener('abort', listener);
  return () => signal?.removeEventListener('abort', listener);
}

/** Waits for something that cannot itself be stopped, but no longer than until the signal is aborted. */
export function unlessAborted<T>(event: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => reject(CANCELLED));
    event.then(resolve, reject).finally(stopListening);
  });
}
