import { setTimeout as sleep } from 'node:timers/promises';
import type { SavedRun } from '../../../core/engine/execution/run-types.js';
import type { Ending } from '../../../core/engine/report/ending.js';
import { bytesOf, type RunJob, type Sent } from '../../../core/jobs/jobs.js';
import { Refusal } from '../../../core/jobs/refusal.js';
import { concat } from '../../bytes/bytes.js';
import type { TaskOptions } from '../../pool/pool.js';
import type { Resumed } from '../../tasks/resume.js';
import type { TaskPool } from '../../tasks/tasks.js';

/** How long output can lie in a worker before it is passed on. */
const TURN_MS = 25;
const BUSY_RETRY_MS = 250;

/** A run whose input comes as it goes. It takes a worker for one short turn at a time, and none while it waits. */
export class InteractiveRun {
  private saved: SavedRun | undefined;
  private input: Uint8Array[];
  private inputBytes: number;
  private readonly stopping = new AbortController();
  private onInput: (() => void) | undefined;

  constructor(
    private readonly job: Sent<RunJob>,
    private readonly pool: TaskPool,
    private readonly owner: Pick<TaskOptions, 'client' | 'heldBytes'>,
    private readonly maxInputBytes: number,
  ) {
    this.input = [bytesOf(job.input)];
    this.inputBytes = this.input[0].length;
  }

  get savedBytes(): number {
    return this.saved?.sizeBytes ?? 0;
  }

  /** @throws Refusal past the limit on input. */
  feed(bytes: Uint8Array): void {
    this.inputBytes += bytes.length;
    if (this.inputBytes > this.maxInputBytes)
      throw new Refusal('too_large', `stdin is limited to ${this.maxInputBytes} bytes`);
    if (bytes.length === 0) return;
    this.input.push(bytes);
    this.onInput?.();
  }

  stop(): void {
    this.stopping.abort();
    this.onInput?.();
  }

  /** Resolves to how it ended, or to undefined if stopped. It goes on only after `write`, so output cannot pile up. */
  async run(write: (output: Uint8Array) => Promise<void>): Promise<Ending | undefined> {
    while (!this.stopping.signal.aborted) {
      const resumed = await this.resume();
      if (!resumed) continue;
      this.saved = resumed.saved;
      await write(resumed.output);
      if (resumed.ending) return resumed.ending;
      // The first chunk is what the run has seen and left unread, such as the first digits of a number.
      if (resumed.status === 'waiting' && !this.stopping.signal.aborted && this.input.length === 1) {
        await new Promise<void>((resolve) => {
          this.onInput = resolve;
        });
      }
    }
    return undefined;
  }

  private async resume(): Promise<Resumed | undefined> {
    const { job } = this;
    const input = concat(this.input);
    this.input = [input];
    // Copies, since a task loses its bytes, and one that is refused is tried again.
    const copies = { program: job.program.slice(), input: input.slice(), from: structuredClone(this.saved) };
    const { client, heldBytes } = this.owner;
    const options = { client, heldBytes, signal: this.stopping.signal };
    try {
      const resumed = await this.pool.run({ ...job, ...copies, kind: 'resume', forMs: TURN_MS }, options);
      this.input[0] = input.subarray(input.length - resumed.unreadBytes);
      return resumed;
    } catch (error) {
      if ((error as Refusal).data.code !== 'overloaded') throw error;
      if (!this.stopping.signal.aborted) await sleep(BUSY_RETRY_MS);
      return undefined;
    }
  }
}
