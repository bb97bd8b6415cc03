import { ClientError } from '../client/index.js';

const PAUSE_MS = 2000;
/** A tab that nobody sees only keeps its title true. */
const HIDDEN_PAUSE_MS = 30_000;
const TIMEOUT_MS = 15_000;

/** Does one thing again and again, never twice at once, so that a slow service is asked less often. */
export class Poller {
  private round: AbortController | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly poll: (signal: AbortSignal) => Promise<void>,
    private readonly onFault: (error: unknown) => void,
  ) {
    document.addEventListener('visibilitychange', () => this.round && !document.hidden && this.start());
  }

  /** Polls at once, in place of any round that is under way. */
  async start(): Promise<void> {
    this.stop();
    const round = new AbortController();
    this.round = round;
    let pauseMs = document.hidden ? HIDDEN_PAUSE_MS : PAUSE_MS;
    try {
      await this.poll(AbortSignal.any([round.signal, AbortSignal.timeout(TIMEOUT_MS)]));
    } catch (error) {
      if (error instanceof ClientError) pauseMs = Math.max(pauseMs, error.retryAfterMs ?? 0);
      if (this.round === round) this.onFault(error);
    }
    if (this.round === round) this.timer = setTimeout(() => this.start(), pauseMs);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.round?.abort();
    this.round = undefined;
  }
}
