import { Piscina } from 'piscina';
import type { Tables } from './tables.js';
import type { Call, Outcome, ThreadData } from './thread.js';

/** Tests load this file as TypeScript, which a thread cannot, so the path goes by way of the build. */
const THREAD_FILE = new URL('../../../dist/submissions/sqlite/thread.js', import.meta.url).href;

interface Pending {
  call: Call;
  resolve: (value: never) => void;
  reject: (error: Error) => void;
}

/** Calls `Tables` on a thread of its own, so that the event loop never waits for the disk. */
export class Connection {
  private readonly thread: Piscina<Call[] | 'close', Outcome[]>;
  private pending: Pending[] = [];
  private sending: Promise<void> | undefined;

  constructor(workerData: ThreadData) {
    this.thread = new Piscina({
      filename: THREAD_FILE,
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      atomics: 'disabled',
      workerData,
    });
  }

  call<Method extends keyof Tables>(
    method: Method,
    ...parameters: Parameters<Tables[Method]>
  ): Promise<ReturnType<Tables[Method]>> {
    return new Promise((resolve, reject) => {
      this.pending.push({ call: { method, parameters }, resolve, reject });
      this.sending ??= this.send();
    });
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
      const batch = this.pending;
      this.pending = [];
      const outcomes = await this.thread
        .run(batch.map(({ call }) => call))
        .catch((error: Error): Outcome[] => batch.map(() => ({ error: error.message })));
      outcomes.forEach((outcome, index) => {
        if ('error' in outcome) batch[index].reject(new Error(outcome.error));
        else batch[index].resolve(outcome.value as never);
      });
    } while (this.pending.length > 0);
    this.sending = undefined;
  }
}
