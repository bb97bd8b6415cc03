import { willAllocate } from '../../memory/meter.js';
import { Trap } from './trap.js';

const MAX_THREADS = 1024;
const BYTES_PER_THREAD = 512;

/** @throws Trap */
export function needRoomForThread(threads: readonly unknown[]): void {
  if (threads.length >= MAX_THREADS)
    throw new Trap('thread_limit', `A run may have ${MAX_THREADS} threads at once, and this would start another.`);
  willAllocate(BYTES_PER_THREAD);
}
