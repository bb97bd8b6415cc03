import type { Bounds } from '../../core/jobs/bounds.js';
import { type Document, documentBytes } from '../bytes/document.js';
import { lengthOf } from '../bytes/list.js';
import type { Caller } from '../problems/judge-problem.js';
import { CANCELLED, unlessAborted } from '../system/abort.js';
import type { PartResults } from '../tasks/batch-part.js';
import type { TaskOf, TaskPool } from '../tasks/tasks.js';
import type { ListedBatch } from '../wire-formats/v1/read.js';
import { batchAnswer, type DoneRuns } from './answer.js';
import { bytesOfPart, firstPart, type Runs, textsOfPart } from './parts.js';

export interface RanBatch {
  documents: Iterable<Document>;
  heldBytes: number;
  /** `cut_off` if some runs were skipped. */
  outcome: 'ok' | 'cut_off';
  steps: number;
}

/** Runs a batch in parts. Each is a short task of its own, so idle workers are used and other clients get their turns. */
export function runBatch(pool: TaskPool, batch: ListedBatch, bounds: Bounds, caller: Caller): Promise<RanBatch> {
  return new SpreadBatch(pool, batch, bounds, caller).result();
}

class SpreadBatch {
  /** In order. */
  private readonly waiting: Runs[];
  private readonly running = new Set<AbortController>();
  private readonly done: DoneRuns[] = [];
  private readonly count: number;
  private waitingCount: number;
  private leftBytes: number;
  private heldBytes = 0;
  private steps = 0;
  /** Set when the first part gets a thread. Until then the batch is one request in the queue, like any other. */
  private endsAtMs: number | undefined;
  private resolve!: () => void;
  private reject!: (error: unknown) => void;
  private isOver = false;

  constructor(
    private readonly pool: TaskPool,
    private readonly batch: ListedBatch,
    private readonly bounds: Bounds,
    private readonly caller: Caller,
  ) {
    this.count = this.waitingCount = lengthOf(batch.programs) * lengthOf(batch.inputs);
    this.waiting = [{ from: 0, to: this.count }];
    this.leftBytes = bounds.judgeOutputBytes;
  }

  async result(): Promise<RanBatch> {
    try {
      const ended = new Promise<void>((resolve, reject) => {
        [this.resolve, this.reject] = [resolve, reject];
        this.proceed();
      });
      await unlessAborted(ended, this.caller.signal);
    } finally {
      this.isOver = true;
      for (const part of this.running) part.abort(CANCELLED);
    }
    const { done, count, heldBytes, steps } = this;
    const documents = batchAnswer(done, count, lengthOf(this.batch.inputs), this.whyCutOff());
    return { documents, heldBytes, steps, outcome: this.waitingCount > 0 ? 'cut_off' : 'ok' };
  }

  private proceed(): void {
    const { waiting, running } = this;
    // One more than can run, so that a worker that comes free finds a part waiting.
    const mostParts = this.pool.stats.workers + 1;
    const hasRoom = (): boolean => running.size < (this.endsAtMs === undefined ? 1 : mostParts);
    while (!this.isOver && waiting.length > 0 && hasRoom() && this.leftMs() > 0 && this.leftBytes >= 0) {
      // The parts get smaller towards the end, so that the workers finish together.
      const part = firstPart(this.batch, waiting[0], Math.ceil(this.waitingCount / mostParts));
      this.waitingCount -= part.to - part.from;
      waiting[0].from = part.to;
      if (part.to === waiting[0].to) waiting.shift();
      this.begin(part);
    }
    if (running.size === 0) this.resolve();
  }

  private begin(part: Runs): void {
    const { batch, caller } = this;
    const onStart = (): void => {
      if (this.endsAtMs !== undefined) return;
      this.endsAtMs = performance.now() + this.bounds.judgeTimeMs;
      queueMicrotask(() => this.proceed());
    };
    const load = async (): Promise<TaskOf<'batch'>> => ({
      kind: 'batch',
      rules: batch.rules,
      ...textsOfPart(batch, part),
      leftMs: Math.max(this.leftMs(), 0),
      leftBytes: this.leftBytes,
    });
    const controller = new AbortController();
    this.running.add(controller);
    const isPatient = this.endsAtMs !== undefined;
    const heldBytes = (caller.heldBytes ?? 0) + this.heldBytes;
    this.pool
      .run(load, {
        ...caller,
        heldBytes,
        loadBytes: bytesOfPart(batch, part),
        isPatient,
        endsSoon: true,
        onStart,
        signal: controller.signal,
      })
      .then((results) => {
        this.running.delete(controller);
        if (!this.isOver) this.record(part, results);
      })
      .catch(this.reject);
  }

  private record({ from, to }: Runs, { count, document, returnedBytes, steps }: PartResults): void {
    if (count > 0) this.done.push({ from, to: from + count, document });
    if (from + count < to) this.giveBack({ from: from + count, to });
    this.leftBytes -= returnedBytes;
    this.steps += steps;
    this.heldBytes += documentBytes(document);
    this.caller.hold(this.heldBytes);
    this.proceed();
  }

  private giveBack(runs: Runs): void {
    this.waiting.push(runs);
    this.waiting.sort((a, b) => a.from - b.from);
    this.waitingCount += runs.to - runs.from;
  }

  private leftMs(): number {
    return (this.endsAtMs ?? Number.POSITIVE_INFINITY) - performance.now();
  }

  private whyCutOff(): string {
    const { judgeTimeMs, judgeOutputBytes } = this.bounds;
    const total = this.leftBytes < 0 ? `${judgeOutputBytes} bytes of output and tape` : `${judgeTimeMs} ms`;
    return `Not reached: the batch came to its total of ${total}. Send this run again.`;
  }
}
