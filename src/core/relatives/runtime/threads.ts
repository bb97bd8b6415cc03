import { Obstacle } from './obstacle.js';

const MAX_THREADS = 1024;

/** @throws Obstacle */
export function needRoomForThread(threads: readonly unknown[]): void {
  if (threads.length >= MAX_THREADS)
    throw new Obstacle('thread_limit', `A run may have ${MAX_THREADS} threads at once, and this would start another.`);
}
