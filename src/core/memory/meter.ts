// The service runs programs under a memory budget. The core knows nothing of that budget: it only says what it is about
// to take, and is stopped by an exception if that cannot be had.

export interface MemoryMeter {
  /** @throws OutOfMemory */
  willAllocate(bytes: number): void;
}

/** The work cannot have the memory now. It leaves the thread fit for other work, and can be started again. */
export class OutOfMemory extends Error {
  override readonly name = 'OutOfMemory';

  /** `neededBytes` is all that the thread would have held. */
  constructor(readonly neededBytes: number) {
    super('The work needs more memory than it has been granted');
  }
}

let meter: MemoryMeter | undefined;
let heldBytes = 0;

/** For this thread. Without one, any amount may be taken. */
export function setMemoryMeter(next: MemoryMeter | undefined): void {
  meter = next;
}

/**
 * Comes before taking memory that grows with a program, an input or a run: arrays, strings, objects, compiled code, or
 * pages that are touched for the first time. Nothing is given back here, as the meter finds for itself what is garbage.
 * @throws OutOfMemory
 */
export function willAllocate(bytes: number): void {
  meter?.willAllocate(bytes);
}

/**
 * Counts memory that the meter cannot see, such as another thread's, for as long as `work` takes.
 * @throws OutOfMemory
 */
export async function whileHolding<T>(bytes: number, work: () => Promise<T>): Promise<T> {
  willAllocate(bytes);
  heldBytes += bytes;
  try {
    return await work();
  } finally {
    heldBytes -= bytes;
  }
}

export function heldElsewhereBytes(): number {
  return heldBytes;
}
