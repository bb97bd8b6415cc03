import type { Store } from '../store/store.js';
import { hasEnded, type Progress } from '../store/submission-store.js';
import type { Job } from './job.js';

/** A run that is over sooner than this goes from `queued` straight to its end, which saves a write. */
const RUNNING_AFTER_MS = 10;
/** A submission that was prefetched, and has not begun after this, goes back for any process to take. */
const PREFETCH_MS = 500;
const PROGRESS_MS = 333;
const TICKS_PER_CANCEL_POLL = 3;

/** Shows a long submission as running, with its progress, and stops it if it is cancelled from elsewhere. */
export class Watch {
  private timer: NodeJS.Timeout | undefined;
  private progress: Progress | undefined;
  private isShown = false;
  private ticks = 0;

  constructor(
    private readonly store: Store,
    private readonly job: Job,
    private readonly onError: (error: unknown) => void,
  ) {
    this.progress = job.claim.submission.progress;
    if (job.reason === 'prefetched') this.timer = setTimeout(job.cancel, PREFETCH_MS);
  }

  readonly onStart = (): void => {
    if (this.job.hasStarted) return;
    this.job.hasStarted = true;
    this.schedule(RUNNING_AFTER_MS);
  };

  /** A judging that starts again shows how far it had come, until it is further. */
  readonly onProgress = (progress: Progress): void => {
    if (progress.done < (this.progress?.done ?? 0)) return;
    this.progress = progress;
    this.isShown = false;
  };

  end(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** The next tick waits for this one's write, so that an older progress never passes a newer. */
  private schedule(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      await this.tick().catch((error) => {
        this.isShown = false;
        this.onError(error);
      });
      if (this.timer) this.schedule(PROGRESS_MS);
    }, ms);
  }

  private async tick(): Promise<void> {
    const { store, job } = this;
    if (!this.isShown && job.isHeld) {
      this.isShown = true;
      await store.queues.markRunning(job.claim.lock, this.progress);
    }
    if (this.ticks++ % TICKS_PER_CANCEL_POLL !== 0) return;
    const submission = await store.submissions.get(job.claim.submission.id);
    if (!submission || hasEnded(submission)) job.cancel();
  }
}
