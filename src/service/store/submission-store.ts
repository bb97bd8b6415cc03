import type { RefusalData } from '../../core/jobs/refusal.js';
import type { Priority } from '../system/priority.js';

export const STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type State = (typeof STATES)[number];

export const CALLBACK_STATES = ['pending', 'delivered', 'failed'] as const;

/** Which API made a submission. Only that one shows it. */
export type Api = 'v1' | 'judge0';

/** The large pieces of a submission. Both are sealed. */
export type Part = 'job' | 'result';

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

/** A name and its value may have 400 characters together, so that they fit in an index however they are escaped. */
export type Labels = Record<string, string>;

/** In tests. */
export interface Progress {
  done: number;
  total: number;
}

/** What lets a process write for a submission that it has claimed. Each claim has a new token. */
export interface Lock {
  id: string;
  token: string;
}

/** All of a submission but its parts. It is small, whatever the program was given or has done. */
export interface Submission {
  id: string;
  /** A hash of the API key that made it; empty without keys. */
  owner: string;
  /** Whose shares it counts against. */
  client: string;
  api: Api;
  state: State;
  priority: Priority;
  labels?: Labels;
  /** The id of the stored problem that it is judged on. */
  problem?: string;
  /** Of a judging that is done. */
  verdict?: string;
  /** Of a judging that is running. */
  progress?: Progress;
  createdAtMs: number;
  finishedAtMs?: number;
  /** Why it failed. */
  error?: RefusalData;
  callback?: Callback;
  /** Of the stored problem that it is judged on. It holds that until it ends. */
  revision?: string;
  /** JSON that its API has written: of the request, and of the result. Either may be empty. */
  context: string;
  summary: string;
  /** Whether there was room only for the brief form of its result. */
  isOutputDropped: boolean;
  partBytes: Record<Part, number>;
}

/** Hashes of the idempotency key with its owner, and of the request. */
export interface Idempotency {
  key: string;
  request: string;
}

export interface NewSubmission
  extends Pick<
    Submission,
    'id' | 'owner' | 'client' | 'api' | 'callback' | 'revision' | 'context' | 'labels' | 'problem'
  > {
  priority?: Priority;
  /** Only for one that is copied from another store. */
  createdAtMs?: number;
  job: Uint8Array;
  /** What the job counts for in the backlog, where its size stands for the work that it is. */
  unpackedBytes: number;
  idempotency?: Idempotency;
}

export type Receipt = Pick<Submission, 'id' | 'state'>;

export type Added = Receipt | 'conflict' | 'backlog_full' | 'store_full';

export interface Done {
  state: 'done';
  verdict?: string;
  summary: string;
  result: Uint8Array;
  /** What is stored in place of a result that does not fit. A result that is small itself has none, and always fits. */
  brief?: Uint8Array;
}

export type Ending = (Done | { state: 'failed'; error: RefusalData } | { state: 'cancelled' }) & {
  /** Only for one that is copied from another store. */
  past?: { finishedAtMs: number; expiresAtMs: number; isOutputDropped: boolean };
};

/** `over`: it had ended already, or the lock was lost. `dropped`: its brief result was stored. */
export type Finished = 'finished' | 'dropped' | 'over';

export interface SubmissionStore {
  /** Stores a submission and queues it in `runs`, durably. A repeated idempotency key gives the earlier submission. */
  add(submission: NewSubmission): Promise<Added>;
  /** What `add` would give for a repeated key. */
  earlier(idempotency: Idempotency): Promise<Receipt | 'conflict' | undefined>;
  get(id: string): Promise<Submission | undefined>;
  read(submission: Pick<Submission, 'id' | 'partBytes'>, part: Part): Promise<Uint8Array | undefined>;
  /** The ids of an owner's Judge0 submissions, newest first. */
  list(owner: string, offset: number, limit: number): Promise<{ ids: string[]; total: number }>;

  /** Ends a submission, takes it off `runs`, starts its expiry, and queues its callback. Cancelling needs no lock. */
  finish(lock: Lock | Pick<Lock, 'id'>, ending: Ending): Promise<Finished>;
  /** Deletes a submission that has ended. */
  remove(id: string): Promise<void>;
}

export function hasEnded({ state }: Pick<Submission, 'state'>): boolean {
  return state !== 'queued' && state !== 'running';
}
