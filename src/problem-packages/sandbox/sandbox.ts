import { MessageChannel, Worker } from 'node:worker_threads';
import { willAllocate } from '../../core/memory/meter.js';
import type { Ended } from './run-module.js';
import type { Report, Request, Said, ThreadData } from './thread.js';

/** Tests load this file as TypeScript, which a thread cannot, so the path goes by way of the build. */
const THREAD_FILE = new URL('../../../dist/problem-packages/sandbox/thread.js', import.meta.url);
const MIB = 1024 * 1024;
const POLL_MS = 20;

export interface Supervision {
  /** The module's own time, without that in which it waits for a reply. */
  timeMs: number;
  isCancelled?: () => boolean;
  /** Gives an interactor the program's next output, which is empty at its end. Undefined breaks the run off. */
  reply?: (said: Said) => Uint8Array | undefined;
}

/** Undefined for a run that was cancelled or broken off. */
export type Outcome = (Ended & { said?: Said }) | undefined;

const OUT_OF_TIME: Outcome = { ending: { overran: 'time' }, written: {} };

/** A thread for one module at a time. After a run that did not end by itself, it is of no more use. */
export class Sandbox {
  isBroken = false;
  private readonly worker: Worker;
  private readonly replies = new MessageChannel();
  private readonly hasReply = new Int32Array(new SharedArrayBuffer(4));

  constructor(stackBytes: number) {
    const workerData: ThreadData = { hasReply: this.hasReply, replies: this.replies.port2 };
    const resourceLimits = { stackSizeMb: stackBytes / MIB, maxYoungGenerationSizeMb: 4, maxOldGenerationSizeMb: 64 };
    this.worker = new Worker(THREAD_FILE, {
      workerData,
      transferList: [workerData.replies],
      resourceLimits,
      env: {},
      execArgv: [],
    });
    this.worker.on('error', () => {}).unref();
  }

  run(request: Request, { timeMs, isCancelled, reply }: Supervision): Promise<Outcome> {
    const { worker, hasReply } = this;
    let leftMs = timeMs;
    let deadlineMs = performance.now() + leftMs;
    let watch: NodeJS.Timeout;
    let onReport: (report: Report) => void;
    let onError: (error: unknown) => void;
    this.isBroken = true;
    return new Promise<Outcome>((resolve, reject) => {
      onError = reject;
      onReport = ({ said, ranMs, ended }) => {
        this.isBroken = !ended;
        if (ended) return resolve({ ...ended, said });
        leftMs -= ranMs;
        if (leftMs < 0) return resolve(OUT_OF_TIME);
        try {
          const bytes = reply?.(said);
          if (!bytes) return resolve(undefined);
          willAllocate(3 * bytes.length);
          this.replies.port1.postMessage(bytes.slice());
        } catch (error) {
          return reject(error);
        }
        deadlineMs = performance.now() + leftMs;
        Atomics.store(hasReply, 0, 1);
        Atomics.notify(hasReply, 0);
      };
      watch = setInterval(() => {
        if (isCancelled?.()) resolve(undefined);
        else if (performance.now() > deadlineMs) resolve(OUT_OF_TIME);
      }, POLL_MS);
      worker.on('message', onReport).on('error', onError).postMessage(request);
    }).finally(() => {
      clearInterval(watch);
      worker.off('message', onReport).off('error', onError).unref();
    });
  }

  async close(): Promise<void> {
    this.replies.port1.close();
    await this.worker.terminate();
  }
}
