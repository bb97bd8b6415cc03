import type { Leg, LegOptions } from '../engine/advance.js';
import type { Job, ProgramText } from '../jobs/jobs.js';
import type { RefusalData } from '../jobs/refusal.js';

/** One leg of an interactive run. */
export interface LegTask extends ProgramText, Omit<LegOptions, 'startedAtMs' | 'isCancelled'> {
  kind: 'leg';
}

export type Task = Job | LegTask;

/** A job's answer. The worker writes the JSON, since that can take as long as the run. */
export interface Answer {
  /** Short answers cross to the main thread fastest as a string, and long ones as bytes that change owner. */
  json: string | Uint8Array;
  /** The status or verdict, for logs and metrics. */
  outcome: string;
  steps: number;
}

export type ResultOf<T extends Task> = T extends LegTask ? Leg : Answer;

export interface Request {
  /** One task, or a batch of small runs. Each of those gets only a moment, and is deferred if it needs more. */
  tasks: Task[];
  /** Which of the shared flags the pool sets to cancel a single task. */
  slot: number;
}

/** Errors lose their fields between threads, so a refusal is a reply. */
export type Reply = { result: Answer | Leg } | { refusal: RefusalData } | 'deferred';

export interface WorkerData {
  cancelled: Int32Array;
  cacheBytes: number;
  warmUp: boolean;
}
