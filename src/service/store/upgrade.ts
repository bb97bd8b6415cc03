import type { Api, Submission } from './submission-store.js';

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

/** Of a submission of `/v1` in format 2: its job if that is on a stored problem, and its result if it has one. */
export interface Undescribed {
  problemJob?: Uint8Array;
  result?: Uint8Array;
}

export type Described = Pick<Submission, 'problem' | 'verdict'>;

/** How an earlier format becomes today's. The store moves the records, and knows nothing of their parts. */
export interface Upgrader {
  /** From format 1 to format 2. */
  convert(old: OldParts[]): Promise<NewParts[]>;
  /** What format 3 keeps beside the parts. */
  describe(parts: Undescribed): Described;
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
