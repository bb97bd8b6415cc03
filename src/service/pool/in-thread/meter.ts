import { parentPort } from 'node:worker_threads';
import { dropThreadMemory, perMemory, threadMemoryUse } from '../../../core/engine/runtime/memory.js';
import { compiledCodeBytes } from '../../../core/engine/wasm/native-code.js';
import { heldElsewhereBytes, type MemoryMeter, OutOfMemory } from '../../../core/memory/meter.js';
import { collectGarbage, heapBytes } from '../../system/garbage.js';
import { type MemoryRequest, Verdict, Word } from '../protocol.js';

/** Asking takes a round trip to the main thread, so a thread asks for this part more than it needs. */
const HEADROOM_PART = 1 / 8;
const MIN_ASKED_BYTES = 1024 * 1024;

const memoryToken = perMemory(() => ({}));

/** What a thread keeps only for speed. */
export interface Caches {
  dropCaches(): void;
  /** Called between tasks, when the memory for runs may have been dropped. */
  restore(): void;
}

/** Holds a thread to its allowance, and to what its task has been granted beyond that. */
export class ThreadMeter implements MemoryMeter {
  // -0 makes these two floats from the start. If they became floats later, V8 would discard all code that allocates.
  private grantedBytes = -0;
  /** What was last measured, and all that has been announced since. */
  private usedBytes = -0;
  /** What the budget holds for the thread between tasks, of memory that is held elsewhere. */
  private keptBytes = 0;
  private readonly idleBytes: number;
  /** Some versions of V8 count the whole of a WebAssembly memory, touched or not. */
  private readonly countsMapped = heapBytes() > threadMemoryUse().mappedBytes;
  private token = currentToken();

  constructor(
    private readonly words: Int32Array,
    private readonly allowanceBytes: number,
    private readonly caches: Caches,
  ) {
    this.idleBytes = this.totalBytes();
  }

  /** A task's own bytes are on the thread before it begins. */
  begin(grantedBytes: number, taskBytes: number): void {
    this.grantedBytes = grantedBytes;
    this.usedBytes += taskBytes;
  }

  willAllocate(bytes: number): void {
    this.usedBytes += bytes;
    if (this.shortBytes() <= 0) return;
    this.usedBytes = this.measure() + bytes;
    if (this.shortBytes() <= 0 || this.ask(this.shortBytes() + HEADROOM_PART * this.usedBytes)) return;
    this.caches.dropCaches();
    collectGarbage();
    this.usedBytes = this.measure() + bytes;
    if (this.shortBytes() <= 0 || this.ask(this.shortBytes())) return;
    const neededBytes = this.usedBytes - this.allowanceBytes;
    this.usedBytes -= bytes;
    throw new OutOfMemory(neededBytes);
  }

  /** Whether the budget has so much more for the task. */
  ask(bytes: number): boolean {
    const moreBytes = Math.ceil(Math.max(bytes, MIN_ASKED_BYTES));
    const isGranted = this.request({ moreBytes });
    if (isGranted) this.grantedBytes += moreBytes;
    return isGranted;
  }

  get keepsAny(): boolean {
    return this.keptBytes > 0 || heldElsewhereBytes() > 0;
  }

  /** Between tasks: whether the budget goes on holding what is now held elsewhere. */
  askToKeep(): boolean {
    const keptBytes = heldElsewhereBytes();
    if (!this.request({ keptBytes })) return false;
    this.keptBytes = keptBytes;
    this.usedBytes = this.measure();
    return true;
  }

  /** Between tasks: gets down to `mostBytes`, by the cheapest means that will do. */
  shed(mostBytes: number): void {
    this.grantedBytes = 0;
    this.usedBytes = this.measure();
    if (this.usedBytes <= mostBytes) return;
    if (2 * threadMemoryUse().touchedBytes > mostBytes) dropThreadMemory();
    else collectGarbage();
    this.caches.restore();
    this.usedBytes = this.measure();
    if (this.usedBytes <= mostBytes) return;
    this.caches.dropCaches();
    collectGarbage();
    this.usedBytes = this.measure();
  }

  private request(request: MemoryRequest): boolean {
    Atomics.store(this.words, Word.Verdict, Verdict.Pending);
    parentPort?.postMessage(request);
    Atomics.wait(this.words, Word.Verdict, Verdict.Pending);
    return Atomics.load(this.words, Word.Verdict) === Verdict.Granted;
  }

  private shortBytes(): number {
    return this.usedBytes - this.allowanceBytes - this.grantedBytes;
  }

  private measure(): number {
    // The pages of a memory that has been dropped are in no count until they are freed.
    const token = currentToken();
    if (token !== this.token) collectGarbage();
    this.token = token;
    return this.totalBytes() - this.idleBytes - this.keptBytes;
  }

  private totalBytes(): number {
    const { mappedBytes, touchedBytes } = threadMemoryUse();
    return (
      heapBytes() - (this.countsMapped ? mappedBytes : 0) + touchedBytes + compiledCodeBytes() + heldElsewhereBytes()
    );
  }
}

function currentToken(): object | undefined {
  return threadMemoryUse().mappedBytes > 0 ? memoryToken() : undefined;
}
