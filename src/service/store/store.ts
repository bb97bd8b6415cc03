import type { Activity } from './activity.js';
import type { Archive } from './archive.js';
import type { ProblemStore } from './problem-store.js';
import type { Queues } from './queues.js';
import type { SearchIndex } from './search.js';
import type { Labels, SubmissionStore } from './submission-store.js';
import type { Upgrader } from './upgrade.js';

export interface StoreOptions {
  maxBacklog: number;
  maxBacklogBytes: number;
  maxStoreBytes: number;
  problemQuotaBytes: number;
  /** How many clients share each bound, as `isWithinShare` takes it. */
  clients: number;
  resultTtlMs: number;
  /** How soon the work of a process that has died is handed out again. */
  leaseMs: number;
  /** For the tests that a process has read from a shared store. */
  testCacheBytes: number;
}

export interface StoreHooks {
  upgrader: Upgrader;
  /** Told of a fault that no call is rejected with. */
  onError(error: unknown): void;
  /** Told of a setting of the database's that the operator should change. */
  onWarning(message: string): void;
}

export interface Usage {
  /** Submissions that have not ended. */
  backlog: number;
  backlogBytes: number;
  storedBytes: number;
  /** `maxStoreBytes`, or less if the disk or Redis's memory has no room for that. */
  capacityBytes: number;
}

export interface StoreEvents {
  /** A submission has ended. */
  finished: [id: string];
  /** There is something new in a queue. */
  runs: [];
  callbacks: [];
}

/**
 * What must outlive a process. Any number of processes can share one. Each method is atomic, and rejects promptly when
 * the store cannot be reached or written.
 */
export interface Store {
  submissions: SubmissionStore;
  queues: Queues;
  problems: ProblemStore;
  search: SearchIndex;
  activity: Activity;
  archive: Archive;
  /** Events can be missed, so they only ever save waiting for the next look. */
  on<Name extends keyof StoreEvents>(name: Name, listener: (...values: StoreEvents[Name]) => void): void;
  usage(): Promise<Usage>;
  /** Deletes some of what has expired, also when the store is full, and looks after the queues. Resolves to whether more may be left. */
  sweep(): Promise<boolean>;
  close(): Promise<void>;
}

/** What a record takes beside its bytes: its fields, its place in indexes, and a verdict. */
export const RECORD_BYTES = 1024;
/** What labels take: once in the record, and twice in indexes, with their owner. */
export function labelBytes(labels: Labels | undefined): number {
  return labels ? 3 * Buffer.byteLength(JSON.stringify(labels)) + 96 * Object.keys(labels).length : 0;
}
/** New work is taken up to this part of the capacity. The rest is for the results of what has been taken. */
export const ADMITTED_PART = 0.9;
/** On a shared store, a larger value goes apart from the small ones. */
export const LARGE_BYTES = 256 * 1024;
/** Small enough that a sweep neither holds up other work nor needs much room. */
export const SWEPT_AT_ONCE = 100;
