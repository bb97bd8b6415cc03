import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { trimAllocator } from './allocator.js';

// V8 collects only when more is allocated, and then by its own idea of how much is much. Memory that has been given
// back to the budget must really be free, so the service has it collect.

let gc: ((options?: { type: 'minor' }) => void) | undefined;

function collector(): NonNullable<typeof gc> {
  if (!gc) setFlagsFromString('--expose-gc');
  gc ??= runInNewContext('gc') as NonNullable<typeof gc>;
  return gc;
}

/** This thread's heap, and the byte arrays that hang on it. */
export function heapBytes(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

export function collectGarbage(): void {
  collector()();
  // Byte arrays are freed in the background, and the next collection waits for that.
  collectYoungGarbage();
}

/** Takes about a millisecond. */
export function collectYoungGarbage(): void {
  collector()({ type: 'minor' });
}

/** Also gives the heap's empty pages back to the system. It takes tens of milliseconds, so it is for an idle thread. */
export async function shrinkHeap(): Promise<void> {
  if (!process.features.inspector) return collectGarbage();
  // Only the inspector's collection does that. A session within the process opens no port.
  const session = new (await import('node:inspector/promises')).Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  // Disconnecting within the answer's own callback would deadlock.
  setImmediate(() => session.disconnect());
}

/** Gives a function that is told of bytes which have become garbage, and collects once they are more than `mostBytes`. */
export function garbageLimiter(mostBytes: number): (bytes: number) => void {
  let keptBytes = heapBytes();
  let garbageBytes = 0;
  const collect = (): void => {
    garbageBytes = 0;
    // Much of what is given back has gone to another thread, or has died young.
    if (heapBytes() - keptBytes > mostBytes) collectYoungGarbage();
    if (heapBytes() - keptBytes > mostBytes) collectGarbage();
    trimAllocator();
    keptBytes = Math.min(keptBytes, heapBytes());
  };
  return (bytes) => {
    if (garbageBytes <= mostBytes && garbageBytes + bytes > mostBytes) setImmediate(collect);
    garbageBytes += bytes;
  };
}
