import type { Logger } from 'pino';
import { Pool, type PoolOptions } from '../pool/pool.js';
import { allowedMs, isBatchable, type Tally, type Task, type TaskPool, type WorkerSettings } from './tasks.js';

/** Tests load this file as TypeScript, which a thread cannot, so the path goes by way of the build. */
const WORKER_FILE = new URL('../../../dist/service/tasks/threads/worker.js', import.meta.url).href;

export interface TaskPoolOptions
  extends Omit<PoolOptions<Task>, 'workerFile' | 'allowedMs' | 'isBatchable' | 'onResult'> {
  settings: WorkerSettings;
  workerFile?: string;
  /** Told of every run, judging and translation that gets an answer. */
  onTally(tally: Tally): void;
}

/** The pool that runs programs. */
export function createTaskPool({ workerFile = WORKER_FILE, onTally, ...rest }: TaskPoolOptions, log: Logger): TaskPool {
  const onResult = (result: object): void => {
    if ('tally' in result) onTally(result.tally as Tally);
  };
  return new Pool({ ...rest, workerFile, allowedMs, isBatchable, onResult }, log);
}
