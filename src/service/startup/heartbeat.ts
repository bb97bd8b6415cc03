import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { type Activity, HEARTBEAT_MS, type Heartbeat } from '../store/activity.js';

/** Adds what names this process to its figures. */
export function describer(figures: () => Omit<Heartbeat, 'id' | 'host'>): () => Heartbeat {
  const [id, host] = [randomUUID(), hostname()];
  return () => ({ id, host, ...figures() });
}

/** Lists this process in the store, until the function that it returns is called. */
export function keepBeating(
  activity: Activity,
  describe: () => Heartbeat,
  onError: (error: unknown) => void,
): () => Promise<void> {
  let beating: Promise<void> | undefined;
  const beat = (): void => {
    beating ??= activity
      .beat(describe())
      .catch(onError)
      .finally(() => {
        beating = undefined;
      });
  };
  const timer = setInterval(beat, HEARTBEAT_MS);
  beat();
  return async () => {
    clearInterval(timer);
    await beating;
    await activity.leave(describe().id).catch(onError);
  };
}
