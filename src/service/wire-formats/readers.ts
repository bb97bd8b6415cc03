import type { Bounds } from '../../core/jobs/bounds.js';
import { CallbackPolicy } from './callback-policy.js';
import { judge0Readers } from './judge0/read.js';
import { pistonReaders } from './piston/read.js';
import { v1Readers } from './v1/read.js';
import { problemReader } from './v1/read-problem.js';

export interface ReaderSettings {
  bounds: Bounds;
  callbackHosts: readonly string[];
}

/**
 * One function for each kind of body, from its bytes to what is to be done. They need nothing of HTTP, and what they
 * give is plain data whose long texts are bytes, so a large body can be read on a thread.
 */
export function createReaders({ bounds, callbackHosts }: ReaderSettings) {
  const policy = new CallbackPolicy(callbackHosts);
  return {
    ...v1Readers(bounds, policy),
    problem: problemReader(bounds),
    ...judge0Readers(bounds, policy),
    ...pistonReaders(bounds),
  };
}

export type Readers = ReturnType<typeof createReaders>;
export type ReaderName = keyof Readers;
export type Read<Name extends ReaderName> = Awaited<ReturnType<Readers[Name]>>;
