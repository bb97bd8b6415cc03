import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { type Activity, HEARTBEAT_MS, type Heartbeat } from '../store/activity.js';

/** Lists this process in the store, until the function that it returns is called. */
export function keepBeating(
  activity: Activity,
  describe: () => Omit<Heartbeat, 'id' | 'host'>,
  onError: (error: unknown) => void,
): () => Promise<void> {
  const [id, host] = [randomUUID(), hostname()];
  let beating: Promise<void> | undefined;
  const beat = (): void => {
    beating ??= activity
      .beat({ id, host, ...describe() })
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
    await activity.leave(id).catch(onError);
  };
}
