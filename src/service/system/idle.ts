import { performance } from 'node:perf_hooks';
import { getHeapStatistics } from 'node:v8';
import { shrinkHeap } from './garbage.js';

const LOOK_MS = 1000;
/** A thread is idle while its event loop works for less than this part of the time. */
const IDLE_UTILISATION = 0.02;
/** A thread that has had work waits this long, since more is likely to come, and the next short runs would be slower. */
const IDLE_LOOKS = 15;
/** The first time gives back the most, as it includes all that starting has left. */
const FIRST_IDLE_LOOKS = 3;
/** Shrinking the heap is not worth its pause for less. */
const MIN_GROWTH_BYTES = 2 * 1024 * 1024;

/**
 * Gives this thread's unused heap back to the system: soon after its start, and whenever it has grown and then been idle.
 * `before` and `after` are called at each such time, whether or not the heap has grown.
 */
export function shrinkWhenIdle({ before, after }: { before?(): void; after?(): void } = {}): void {
  const takenBytes = (): number => {
    const { total_physical_size, external_memory } = getHeapStatistics();
    return total_physical_size + external_memory;
  };
  let since = performance.eventLoopUtilization();
  let looksLeft = 1;
  let isFirstLook = true;
  let shrunkBytes = 0;
  const look = async (): Promise<void> => {
    const isIdle = performance.eventLoopUtilization(since).utilization < IDLE_UTILISATION;
    // The first look sees only the thread's own start.
    if (!isIdle && !isFirstLook) looksLeft = shrunkBytes > 0 ? IDLE_LOOKS : FIRST_IDLE_LOOKS;
    isFirstLook = false;
    if (isIdle && --looksLeft === 0) {
      looksLeft = IDLE_LOOKS;
      before?.();
      if (takenBytes() > shrunkBytes + MIN_GROWTH_BYTES) {
        await shrinkHeap();
        shrunkBytes = takenBytes();
      }
      after?.();
    }
    since = performance.eventLoopUtilization();
  };
  setInterval(look, LOOK_MS).unref();
}
