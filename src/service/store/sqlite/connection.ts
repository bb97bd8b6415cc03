import { Piscina } from 'piscina';
import { bytesIn } from '../../bytes/movable.js';
import { threadFile } from '../../system/thread-file.js';
import type { Tables } from './tables.js';
import type { Call, Outcome, ThreadData } from './thread.js';

/** Tests load this file as TypeScript, which a thread cannot, so the path goes by way of the build. */
const THREAD_FILE = new URL('../../../../dist/service/store/sqlite/thread.js', import.meta.url).href;
/** A batch is copied to the thread in one go, on the event loop, so it ends once it has this much. */
const BATCH_BYTES = 4 * 1024 * 1024;
const YOUNG_HEAP_MB = 6;

/** The methods of `T`, as they are from another thread. */
export type Remote<T> = {
  [Name in keyof T]: T[Name] extends (...parameters: infer P) => infer R ? (...parameters: P) => Promise<R> : never;
};

interface Pending {
  call: Call;
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
}

/** Calls `Tables` on a thread of its own, so that the event loop never waits for the disk. */
export class Connection {
  private readonly thread: Piscina<Call[] | 'open' | 'close', Outcome[]>;
  private readonly pending: Pending[] = [];
  private sending: Promise<void> | undefined;

  constructor(workerData: ThreadData) {
    this.thread = new Piscina({
      ...threadFile(THREAD_FILE),
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      atomics: 'disabled',
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
      workerData,
    });
  }

  async open(): Promise<void> {
    await this.thread.run('open');
  }

  table<Name extends keyof Tables>(table: Name): Remote<Tables[Name]> {
    const method =
      (name: string) =>
      (...parameters: unknown[]): Promise<unknown> =>
        new Promise((resolve, reject) => {
          this.pending.push({ call: { table, method: name, parameters }, resolve, reject });
          this.sending ??= this.send();
        });
    return new Proxy({} as Remote<Tables[Name]>, { get: (_target, name: string) => method(name) });
  }

  async close(): Promise<void> {
    await this.sending;
    await this.thread.run('close');
    await this.thread.destroy();
  }

  /** Calls gather while a batch is under way, so batches grow with the load. */
  private async send(): Promise<void> {
    do {
      await new Promise(setImmediate);
      let count = 0;
      for (let bytes = 0; count < this.pending.length && bytes < BATCH_BYTES; count++)
        bytes += bytesIn(this.pending[count].call.parameters);
      const batch = this.pending.splice(0, count);
      const outcomes = await this.thread
        .run(batch.map(({ call }) => call))
        .catch((error: Error): Outcome[] => batch.map(() => ({ error: error.message })));
      outcomes.forEach((outcome, index) => {
        if ('error' in outcome) batch[index].reject(new Error(outcome.error));
        else batch[index].resolve(outcome.value);
      });
    } while (this.pending.length > 0);
    this.sending = undefined;
  }
}
