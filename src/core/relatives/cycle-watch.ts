import type { Endless } from '../engine/cycles/endless.js';
import type { Code, Host, State } from './interpreter.js';
import { Journal } from './runtime/journal.js';
import { StateOutline } from './state-outline.js';

const FIRST_WINDOW_STEPS = 8;
/** About 10 ms. A longer cycle is not found. */
const MAX_WINDOW_STEPS = 2 ** 18;
/** Steps in a window are slower, so windows of the full length take only this part of a run. */
const WATCHED_PART = 1 / 8;
/** A state with more than this beside its tapes is not copied. */
const MAX_EXTRA_BYTES = 256 * 1024;

interface Window {
  fromStep: number;
  at: number;
  outline: StateOutline;
  /** What a cycle leaves as it is. */
  counts: string;
  readsPastEnd: number;
  lowest: number;
  highest: number;
}

/**
 * Brent's search for a cycle: it notes a plain interpreter's state at the start of a window of steps, and sees whether that
 * comes again. Windows double up to a bound, so a short cycle is found soon however long the run has been going.
 */
export class CycleWatch {
  /** The step at which `turn` is due. */
  dueStep = 0;
  private windowSteps = FIRST_WINDOW_STEPS;
  private window: Window | undefined;

  constructor(
    private readonly host: Host,
    private readonly code: Code & { partners?: ArrayLike<number> },
  ) {}

  get isOn(): boolean {
    return this.window !== undefined;
  }

  /** Forgets what it has seen, and starts again with short windows. */
  reset(): void {
    this.close();
    this.dueStep = 0;
    this.windowSteps = FIRST_WINDOW_STEPS;
  }

  /** Ends a window, and begins the next one or a rest. `bytes` have been read and written so far. */
  turn(state: State, steps: number, bytes: number, extraBytes: number): void {
    const { memory, ports } = this.host;
    const isResting = this.isOn && this.windowSteps > MAX_WINDOW_STEPS;
    this.close();
    if (isResting || extraBytes > MAX_EXTRA_BYTES) {
      this.dueStep = steps + MAX_WINDOW_STEPS / WATCHED_PART;
      return;
    }
    const { at } = state;
    const [outline, counts, { readsPastEnd }] = [new StateOutline(state), this.counts(bytes), ports];
    this.window = { fromStep: steps, at, outline, counts, readsPastEnd, lowest: at, highest: at };
    memory.journal = new Journal();
    this.windowSteps = Math.min(this.windowSteps, MAX_WINDOW_STEPS);
    this.dueStep = steps + this.windowSteps;
    this.windowSteps *= 2;
  }

  /** Comes after each step in a window. Returns whether the state is the window's first again. */
  isBack(state: State): boolean {
    const window = this.window as Window;
    const { at } = state;
    if (at < window.lowest) window.lowest = at;
    if (at > window.highest) window.highest = at;
    if (at !== window.at || !this.host.memory.journal?.isUnchanged) return false;
    return window.outline.work < MAX_WINDOW_STEPS && window.outline.matches(state);
  }

  /** For a state that is back. That is a cycle, unless the run has read, written or taken memory on the way. */
  conclude(steps: number, bytes: number): Endless | undefined {
    const { fromStep, counts, readsPastEnd, lowest, highest } = this.window as Window;
    this.close();
    if (counts !== this.counts(bytes)) return undefined;
    const isInBrackets = this.code.partners?.[highest] === lowest - 1;
    const reason = this.host.ports.readsPastEnd > readsPastEnd ? 'input ended' : 'repeats';
    return { loop: isInBrackets ? lowest - 1 : lowest, lapSteps: steps - fromStep, reason };
  }

  private counts(bytes: number): string {
    return `${bytes} ${this.host.memory.usedBytes}`;
  }

  private close(): void {
    this.window = this.host.memory.journal = undefined;
  }
}
