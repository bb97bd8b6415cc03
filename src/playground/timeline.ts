import type { RunAnswer } from '../jobs/answer-schemas.js';
import type { RunRequest } from '../jobs/request-schemas.js';
import type { Api, Refused } from './api.js';

/** A slower answer is not waited for once another step is wanted. */
const PATIENCE_MS = 300;

/**
 * One run, and a place in it. Runs are exact, so the state at step N is the answer to the same request with
 * `limits.steps` = N. At most one request is under way, and it is always followed by one for the step now wanted.
 */
export class Timeline {
  /** The whole run, once it is known. */
  whole: RunAnswer | undefined;
  /** The state on show, and the one before it. */
  shown: RunAnswer | undefined;
  previous: RunAnswer | undefined;
  wantedStep = 0;
  refusal: Refused | undefined;
  wasStopped = false;
  activity: 'idle' | 'running' | 'seeking' = 'idle';
  private controller = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private sentAtMs = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly api: Api,
    private readonly request: () => RunRequest,
    private readonly onChange: () => void,
  ) {}

  /** Forgets the run, because the program or its conditions have changed. */
  reset(): void {
    this.whole = this.shown = this.previous = undefined;
    this.wantedStep = 0;
    this.begin('idle');
  }

  stop(): void {
    if (this.activity === 'idle') return;
    this.wantedStep = this.shown?.steps ?? 0;
    this.begin('idle', true);
  }

  /** Runs to the end, and then shows the step that `pick` chooses. */
  async run(profile: boolean, pick = (whole: RunAnswer): number => whole.steps): Promise<void> {
    this.begin('running');
    const whole = await this.ask({ ...this.request(), breakpoints: true, profile });
    if (!whole) return;
    this.whole = whole;
    this.shown = undefined;
    this.seek(pick(whole));
  }

  seek(step: number): void {
    this.wantedStep = Math.max(
      0,
      Math.min(step, this.whole?.steps ?? this.request().limits?.steps ?? Number.MAX_SAFE_INTEGER),
    );
    const known = [this.whole, this.shown].find((answer) => answer?.steps === this.wantedStep);
    if (known) {
      this.show(known);
      this.begin('idle');
    } else if (this.activity === 'seeking' && performance.now() - this.sentAtMs < PATIENCE_MS) {
      this.onChange();
    } else {
      this.begin('seeking');
      this.schedule();
    }
  }

  private schedule(): void {
    this.timer = setTimeout(() => this.fetchWanted(), this.sentAtMs + this.api.pauseMs - performance.now());
  }

  private async fetchWanted(): Promise<void> {
    const steps = this.wantedStep;
    const request = this.request();
    const answer = await this.ask({ ...request, limits: { ...request.limits, steps } });
    if (!answer) return;
    this.show(answer);
    // The run may end, or its time run out, before the step.
    if (answer.steps < steps) this.wantedStep = Math.min(this.wantedStep, answer.steps);
    if (answer.steps === this.wantedStep) {
      this.begin('idle');
    } else {
      this.schedule();
      this.onChange();
    }
  }

  /** Undefined if it was refused, or has been overtaken. */
  private async ask(request: RunRequest): Promise<RunAnswer | undefined> {
    const { signal } = this.controller;
    this.sentAtMs = performance.now();
    try {
      const answer = await this.api.run(request, signal);
      return signal.aborted ? undefined : answer;
    } catch (error) {
      if (signal.aborted) return undefined;
      this.wantedStep = this.shown?.steps ?? 0;
      this.activity = 'idle';
      this.refusal = error as Refused;
      this.onChange();
      return undefined;
    }
  }

  private show(answer: RunAnswer): void {
    if (answer === this.shown) return;
    this.previous = this.shown;
    this.shown = answer;
  }

  /** Drops whatever was under way. */
  private begin(activity: Timeline['activity'], wasStopped = false): void {
    clearTimeout(this.timer);
    this.controller.abort();
    this.controller = new AbortController();
    this.activity = activity;
    this.wasStopped = wasStopped;
    this.refusal = undefined;
    this.onChange();
  }
}
