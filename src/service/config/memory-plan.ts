import { totalmem } from 'node:os';
import { StartError } from '../system/start-error.js';

const MB = 1_000_000;
const MIB = 1024 * 1024;

/** The rest is for what nothing counts: connections, the kernel's buffers, and the allocator's own waste. */
const USABLE_PART = 0.88;
/** Node, the service's code and the store's thread. */
const PROCESS_BYTES = 100 * MB;
/** A thread's heap and compiled engine, before it has any work. */
const THREAD_BYTES = 15 * MB;
const SPARES = 2;
/** From this limit on, the thread that reads large bodies has spares too. */
const READER_SPARES_FROM_BYTES = 2000 * MB;
/** Of what the process leaves. More workers than fit in this would have no memory to work with. */
const THREADS_PART = 0.5;
const MIN_SHARED_BYTES = 8 * MB;
const BYTES_PER_CONNECTION = MIB / 2;

/** How the service divides `MAX_MEMORY_BYTES`. Each figure follows the limit down. */
export interface MemoryPlan {
  limitBytes: number;
  workers: number;
  /** Threads that start on demand for a client's first request: to run programs, and to read large bodies. */
  spares: number;
  readerSpares: number;
  /** What a thread may use without asking, so that small work never waits for memory. Its program cache is part of it. */
  allowanceBytes: number;
  youngHeapMb: number;
  /** The bound on a thread's heap. The budget stops work long before, so it is only a backstop. */
  heapMb: number;
  /** What the main thread and the store's may leave uncollected. */
  garbageBytes: number;
  /** For the tests of stored problems that a database on another machine has sent. */
  testCacheBytes: number;
  connections: number;
  /** The budget for all that is larger: bytes in flight, and what tasks need beyond their thread's allowance. */
  sharedBytes: number;
}

/** The container's limit, or else the machine's memory. Without a limit, Node reports 0, nothing, or a huge number. */
export function availableMemoryBytes(): number {
  return Math.min(process.constrainedMemory() || Number.POSITIVE_INFINITY, totalmem());
}

/** @throws StartError if the memory is too little for one worker, or for the `workers` that the operator asks for. */
export function planMemory(limitBytes: number, cpus: number, workers?: number): MemoryPlan {
  const plan = divide(limitBytes, cpus, workers);
  if (plan.sharedBytes >= MIN_SHARED_BYTES) return plan;
  let neededBytes = limitBytes;
  while (divide(neededBytes, cpus, workers).sharedBytes < MIN_SHARED_BYTES) neededBytes += MB;
  const remedy = plan.workers > 1 ? ', or lower WORKERS' : '';
  throw new StartError(
    `With WORKERS=${plan.workers} the service needs ${Math.ceil(neededBytes / MB)} MB of memory, and it may take ` +
      `${Math.floor(limitBytes / MB)} MB. Raise the container's limit or MAX_MEMORY_BYTES${remedy}.`,
  );
}

function divide(limitBytes: number, cpus: number, givenWorkers?: number): MemoryPlan {
  const part = (bytes: number, divisor: number, least: number, most: number): number =>
    Math.floor(Math.min(Math.max(bytes / divisor, least), most));
  const garbageBytes = part(limitBytes, 16, 8 * MIB, 128 * MIB);
  const testCacheBytes = part(limitBytes, 64, MIB, 256 * MIB);
  const leftBytes = USABLE_PART * limitBytes - PROCESS_BYTES - garbageBytes - testCacheBytes;
  const readerSpares = limitBytes >= READER_SPARES_FROM_BYTES ? SPARES : 0;
  const otherThreads = SPARES + 1 + readerSpares;
  // Many threads get a smaller allowance each, before there are fewer threads than CPUs.
  const divisor = Math.max(64, 8 * ((givenWorkers ?? Math.min(cpus, limitBytes / (128 * MB))) + otherThreads));
  const allowanceBytes = part(limitBytes, divisor, 3 * MIB, 160 * MIB);
  const youngHeapMb = part(allowanceBytes, 2 * MIB, 3, 16);
  const threadBytes = THREAD_BYTES + youngHeapMb * MIB + allowanceBytes;
  const fitting = Math.floor((THREADS_PART * leftBytes) / threadBytes) - otherThreads;
  const workers = givenWorkers ?? Math.max(1, Math.min(cpus, fitting));
  return {
    limitBytes,
    workers,
    spares: SPARES,
    readerSpares,
    allowanceBytes,
    youngHeapMb,
    heapMb: part(limitBytes, MIB, 512, 2048),
    garbageBytes,
    testCacheBytes,
    connections: part(limitBytes, BYTES_PER_CONNECTION, 1, 4096),
    sharedBytes: Math.floor(leftBytes - (workers + otherThreads) * threadBytes),
  };
}
