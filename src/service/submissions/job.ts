import type { Claim } from '../store/queues.js';
import { CANCELLED } from '../system/abort.js';

/** A claimed submission, in the hands of this process. */
export class Job {
  /** Whether it has got a thread. */
  hasStarted = false;
  private readonly controller = new AbortController();

  constructor(
    readonly claim: Claim,
    /** Why it was claimed although no place was free: those before it were quick, or its client had none here. */
    readonly reason: 'place' | 'prefetched' | 'extra',
    private heldUntilMs: number,
  ) {}

  /** Aborted when the job is cancelled, when its lock is lost, and when the worker closes. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /**
   * Once this is false it stays so, and nothing more may be written. The store would not know of it until another
   * process claims the job, but a process that was paused has a result that counts the pause as the program's time.
   */
  get isHeld(): boolean {
    return performance.now() < this.heldUntilMs;
  }

  readonly cancel = (): void => this.controller.abort(CANCELLED);

  extendLock(untilMs: number): void {
    if (this.isHeld) this.heldUntilMs = untilMs;
  }

  loseLock(): void {
    this.heldUntilMs = 0;
    this.cancel();
  }
}
