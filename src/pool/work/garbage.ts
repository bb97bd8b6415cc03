import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MAX_GARBAGE_BYTES = 64 * 1024 * 1024;
/** A thread cannot have made much garbage in less. */
const MIN_BUSY_MS = 20;

let collect: (() => void) | undefined;
let keptBytes = 0;

/** The heap and the byte arrays. WebAssembly's memory is left out, as most of that is only reserved. */
const usedBytes = (): number => getHeapStatistics().used_heap_size + process.memoryUsage().arrayBuffers;

/**
 * For a thread that is about to reply. V8 collects only when more is allocated, so the hundreds of megabytes that one
 * large program leaves would stay, on every thread, until the next large one.
 */
export function tidyUpAfter(startedAtMs: number, isDue = false): void {
  if (!isDue && performance.now() - startedAtMs < MIN_BUSY_MS) return;
  setImmediate(() => {
    if (!isDue && usedBytes() - keptBytes < MAX_GARBAGE_BYTES) return;
    setFlagsFromString('--expose-gc');
    collect ??= runInNewContext('gc') as () => void;
    collect();
    // Byte arrays are freed in the background, and a second collection waits for that.
    collect();
    keptBytes = usedBytes();
  });
}
