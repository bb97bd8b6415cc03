import { setTimeout as sleep } from 'node:timers/promises';
import { concat } from '../../bytes/bytes.js';
import type { Leg } from '../../engine/advance.js';
import type { SavedRun } from '../../engine/drive.js';
import { bytesOf, type RunJob, type Sent } from '../../jobs/jobs.js';
import { Refusal } from '../../jobs/refusal.js';
import type { Pool } from '../../pool/pool.js';

export type LastLeg = Exclude<Leg, { saved: SavedRun }>;

/** How long output can lie in a worker before it is passed on. */
const LEG_MS = 25;
const BUSY_RETRY_MS = 250;

/** A run whose input comes as it goes. It takes a worker for one short leg at a time, and none while it waits. */
export class InteractiveRun {
  private saved: SavedRun | undefined;
  private input: Uint8Array[];
  private inputBytes: number;
  private isStopped = false;
  private interrupt: (() => void) | undefined;
  private onInput: (() => void) | undefined;

  constructor(
    private readonly job: Sent<RunJob>,
    private readonly pool: Pool,
    private readonly client: string,
    private readonly maxInputBytes: number,
  ) {
    this.input = [bytesOf(job.input)];
    this.inputBytes = this.input[0].length;
  }

  get savedBytes(): number {
    return this.saved?.tape.cells.byteLength ?? 0;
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
    this.isStopped = true;
    this.interrupt?.();
    this.onInput?.();
  }

  /** Resolves to the last leg, or to undefined if stopped. The next leg waits for `write`, so output cannot pile up. */
  async run(write: (output: Uint8Array) => Promise<void>): Promise<LastLeg | undefined> {
    while (!this.isStopped) {
      const leg = await this.runLeg();
      if (!leg) continue;
      this.saved = 'saved' in leg ? leg.saved : undefined;
      await write(leg.output);
      if (!('saved' in leg)) return leg;
      if (leg.status === 'waiting' && !this.isStopped && this.input.every(({ length }) => length === 0)) {
        await new Promise<void>((resolve) => {
          this.onInput = resolve;
        });
      }
    }
    return undefined;
  }

  private async runLeg(): Promise<Leg | undefined> {
    const { job } = this;
    const input = concat(this.input);
    this.input = [input];
    // Copies, since a task loses its bytes, and a leg that is refused is tried again.
    const task = {
      ...job,
      kind: 'leg',
      program: job.program.slice(),
      input: input.slice(),
      from: structuredClone(this.saved),
      inputOpen: true,
      legMs: LEG_MS,
    } as const;
    const ticket = this.pool.submit(task, { client: this.client });
    this.interrupt = ticket.cancel;
    try {
      const leg = await ticket.result;
      this.input[0] = input.subarray(leg.inputRead);
      return leg;
    } catch (error) {
      if ((error as Refusal).data.code !== 'overloaded') throw error;
      if (!this.isStopped) await sleep(BUSY_RETRY_MS);
      return undefined;
    }
  }
}
