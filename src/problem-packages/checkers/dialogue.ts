import { ByteLog } from '../../core/engine/execution/byte-log.js';
import type { Resumable } from '../../core/engine/execution/resumable.js';
import type { Ending } from '../../core/engine/report/ending.js';
import type { FinishedRun } from '../../core/judge/case-result.js';
import type { Said } from '../sandbox/thread.js';
import { MAX_TURNS } from './time-limits.js';

const NOTHING = new Uint8Array(0);
const DEADLOCK: Ending = {
  status: 'time_limit',
  message: 'The program waits for input, while the interactor waits for its output.',
};
const TOO_MANY_TURNS: Ending = {
  status: 'time_limit',
  message: `The program has waited for the interactor more than ${MAX_TURNS} times.`,
};

/**
 * The program's side of an interaction. It runs only when the interactor has read all that it wrote, and then until it
 * needs more input. So the two take turns in the same way on every machine, and steps still decide.
 */
export class Dialogue {
  private readonly output = new ByteLog();
  private turns = 0;
  /** Why it cannot go on, though it has not ended. */
  private impasse?: Ending;

  constructor(
    private readonly execution: Resumable,
    private readonly maxTurns = MAX_TURNS,
  ) {}

  get hasFailed(): boolean {
    return this.ran.status !== 'ok';
  }

  /** A program that the interactor has left is `ok` so far. */
  get ran(): FinishedRun {
    const { place, ending = { status: 'ok' } } = this.execution;
    return {
      ...(this.impasse ?? ending),
      steps: place.steps,
      timeMs: place.timeMs,
      output: this.output.view(),
    };
  }

  /** What the program says next. Undefined once it has failed and said all, which decides the test. */
  reply({ bytes, isClosed }: Said): Uint8Array | undefined {
    const { execution, output } = this;
    const start = output.length;
    if (!execution.ending) {
      execution.input = execution.input.length === 0 ? bytes : Buffer.concat([execution.input, bytes]);
      execution.isInputOpen = !isClosed;
      for (let status = 'paused'; !execution.ending && status !== 'waiting'; ) {
        const progress = execution.advance();
        output.append(progress.output);
        status = progress.status;
      }
    }
    if (!execution.ending && ++this.turns > this.maxTurns) this.impasse = TOO_MANY_TURNS;
    else if (output.length > start) return output.view(start);
    else if (!execution.ending) this.impasse = DEADLOCK;
    return this.hasFailed ? undefined : NOTHING;
  }

  /** Lets the program run to its end, after the interactor's last words. */
  finish(last?: Said): void {
    this.reply({ bytes: last?.bytes ?? NOTHING, isClosed: true });
  }

  discard(): void {
    this.execution.discard();
  }
}
