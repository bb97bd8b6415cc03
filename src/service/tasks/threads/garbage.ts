import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MAX_GARBAGE_BYTES = 64 * 1024 * 1024;
/** A thread cannot have made much garbage in less. */
const MIN_BUSY_MS = 20;

let collect: (() => void) | undefined;
let keptBytes = 0;

/** The heap, byte arrays, and WebAssembly's memories: the thread's own, and any that it has dropped. */
function usedBytes(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/** Takes what the thread holds now, such as its memory for runs, for what it needs. */
export function markKept(): void {
  keptBytes = usedBytes();
}

/**
 * For a thread that is about to reply. V8 collects only when more is allocated, so the hundreds of megabytes that one
 * large program leaves would stay, on every thread, until the next large one.
 */
export function tidyUpAfter(startedAtMs: number): void {
  if (performance.now() - startedAtMs < MIN_BUSY_MS) return;
  setImmediate(() => {
    if (usedBytes() - keptBytes < MAX_GARBAGE_BYTES) return;
    setFlagsFromString('--expose-gc');
    collect ??= runInNewContext('gc') as () => void;
    collect();
    // Byte arrays are freed in the background, and a second collection waits for that.
    collect();
    markKept();
  });
}
