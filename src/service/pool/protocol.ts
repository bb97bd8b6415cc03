import type { RefusalData } from '../../core/jobs/refusal.js';

// What the pool and its threads say to each other.

export interface Request<Task> {
  /**
   * One task, or a batch of small ones. Each of those gets only a moment, and is deferred if it needs more. With none,
   * the thread gives up what it holds beyond its allowance.
   */
  tasks: Task[];
  /** What a single task may take beyond the allowance, its own bytes included. */
  grantedBytes?: number;
  /** What the task gave when it last gave way. */
  progress?: object;
}

/** A task that has left its thread before its end, and is to go on or start again. */
export interface Unfinished<Task> {
  task: Task;
  progress?: object;
  /** Set if it stopped for want of memory: what it would have had beyond the allowance. */
  neededBytes?: number;
}

/** Errors lose their fields between threads, so a refusal is a reply. */
export type Reply<Task> = { result: object } | { refusal: RefusalData } | { unfinished: Unfinished<Task> } | 'deferred';

/** A thread posts this while it works, and sleeps until `Word.Verdict` is set. */
export type MemoryRequest =
  | { moreBytes: number }
  /** All that it would keep between tasks, of memory that is held elsewhere. */
  | { keptBytes: number };

/** The numbers that the pool shares with a thread. */
export const enum Word {
  Order,
  Verdict,
  /** How far the task is, if it has parts. */
  PartsDone,
  Count,
}

/** Each order includes those before it. */
export const enum Order {
  GoOn,
  /** Stop where nothing is lost, if the task has such places. */
  GiveWay,
  /** Stop now. */
  Interrupt,
}

export const enum Verdict {
  Pending,
  Granted,
  Denied,
}

export interface WorkerData<Settings> {
  words: Int32Array;
  /** One number: how many of the pool's threads have a task. */
  busy: Int32Array;
  allowanceBytes: number;
  /** Whether the thread was started for a task that is waiting. */
  isOnDemand: boolean;
  settings: Settings;
}
