import type { RefusalData } from '../../core/jobs/refusal.js';

// What the pool and its threads say to each other.

export interface Request<Task> {
  /** One task, or a batch of small ones. Each of those gets only a moment, and is deferred if it needs more. */
  tasks: Task[];
  /** Which of the shared flags the pool sets to cancel a single task. */
  slot: number;
}

/** Errors lose their fields between threads, so a refusal is a reply. */
export type Reply = { result: object } | { refusal: RefusalData } | 'deferred';

export interface WorkerData<Settings> {
  cancelled: Int32Array;
  /** One number: how many threads have a task. */
  busy: Int32Array;
  settings: Settings;
}
