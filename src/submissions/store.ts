import type { RefusalData } from '../jobs/refusal.js';

export const STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type State = (typeof STATES)[number];

export const CALLBACK_STATES = ['pending', 'delivered', 'failed'] as const;

/** Which API made a submission. Only that one shows it. */
export type Api = 'v1' | 'judge0';

/** The large pieces of a submission, all JSON: the job, what its API wants to remember, and the answer. */
export type Part = 'job' | 'context' | 'result';

export interface CallbackAttempt {
  at: string;
  /** The receiver's HTTP status, or else what went wrong. */
  status?: number;
  error?: string;
}

export interface Callback {
  url: string;
  state: (typeof CALLBACK_STATES)[number];
  attempts: CallbackAttempt[];
}

export interface Submission {
  id: string;
  /** A hash of the API key that made it; empty without keys. */
  owner: string;
  api: Api;
  state: State;
  createdAtMs: number;
  finishedAtMs?: number;
  /** Why it failed. */
  error?: RefusalData;
  callback?: Callback;
  partBytes: Record<Part, number>;
}

export interface NewSubmission extends Pick<Submission, 'id' | 'owner' | 'api' | 'callback'> {
  job: string;
  context: string;
  /** Hashes of the idempotency key with its owner, and of the request. */
  idempotency?: { key: string; request: string };
}

/** A repeated idempotency key gives the earlier submission. */
export type Added = Pick<Submission, 'id' | 'state'> | 'conflict' | 'full';

export type Ending =
  { state: 'done'; result: string | Uint8Array } | { state: 'failed'; error: RefusalData } | { state: 'cancelled' };

/** `over`: there is nothing left to run. `retry`: it has been started before, and retries were not allowed. */
export type Started = { job: Uint8Array; starts: number } | 'over' | 'retry';

export type QueueName = 'runs' | 'callbacks';

/** Resolves when the item is dealt with, or to the milliseconds after which to hand it out again. */
export type Handler = (id: string) => Promise<number | undefined>;

export interface StoreOptions {
  maxBacklog: number;
  maxBacklogBytes: number;
  resultTtlMs: number;
  /** How soon the work of a process that has died is handed out again. */
  leaseMs: number;
}

/**
 * Durable submissions and two queues of their ids, which any number of processes can share. Each method is atomic,
 * and rejects promptly when the store cannot be reached or written.
 */
export interface Store {
  /** Stores a submission and queues it in `runs`. It is on disk when this resolves. */
  add(submission: NewSubmission): Promise<Added>;
  get(id: string): Promise<Submission | undefined>;
  read(id: string, part: Part): Promise<Uint8Array | undefined>;
  /** The ids of an owner's Judge0 submissions, newest first. */
  list(owner: string, offset: number, limit: number): Promise<{ ids: string[]; total: number }>;
  /** Submissions that have not ended. */
  backlog(): Promise<number>;

  /** Counts one more try at running the submission. */
  start(id: string, allowRetry: boolean): Promise<Started>;
  markRunning(id: string): Promise<void>;
  /** Undoes `start` for a run that was given up through no fault of its own. */
  putBack(id: string): Promise<void>;
  /** Ends a submission, starts its expiry, and queues its callback. Resolves to false if it had ended already. */
  finish(id: string, ending: Ending): Promise<boolean>;
  saveCallback(id: string, callback: Callback): Promise<void>;
  /** Deletes a submission that has ended. */
  remove(id: string): Promise<void>;

  /** Hands out each item of a queue at least once, to about `concurrency` calls at a time. */
  consume(queue: QueueName, concurrency: number, handler: Handler): void;
  /** Hands out nothing more. Resolves once the calls under way have ended. */
  stopConsuming(): Promise<void>;
  /** Tells of submissions that end. It can miss some, so it only ever saves waiting for the next look. */
  onFinish(listener: (id: string) => void): void;
  close(): Promise<void>;
}

export function hasEnded({ state }: Pick<Submission, 'state'>): boolean {
  return state !== 'queued' && state !== 'running';
}
