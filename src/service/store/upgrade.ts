import type { Api } from './submission-store.js';

/** The parts of a submission in format 1, all JSON. */
export interface OldParts {
  api: Api;
  job: Uint8Array;
  context?: Uint8Array;
  result?: Uint8Array;
}

export interface NewParts {
  job: Uint8Array;
  context: string;
  summary: string;
  result?: Uint8Array;
}

/** How a store of format 1 becomes one of format 2. The store moves the records, and knows nothing of their parts. */
export interface Upgrader {
  convert(old: OldParts[]): Promise<NewParts[]>;
  /** Told how many submissions have been moved so far. */
  onProgress(moved: number): void;
}

/** What one step of an upgrade moves, unless a single submission is larger. */
export const UPGRADE_STEP = { count: 200, bytes: 4 * 1024 * 1024 };

/** The first of these that make one step. */
export function oneStep<T extends { bytes: number }>(waiting: T[]): T[] {
  let bytes = 0;
  return waiting.filter((each, index) => {
    bytes += each.bytes;
    return index === 0 || bytes <= UPGRADE_STEP.bytes;
  });
}

/** Format 1 did not note the address of a client without a key, so all those count as one. */
export const KEYLESS_CLIENT = 'upgraded';
