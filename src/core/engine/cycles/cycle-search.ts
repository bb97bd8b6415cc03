import type { Bytecode } from '../bytecode/bytecode.js';
import type { Tuning } from '../jit/tuning.js';
import type { Run } from '../runtime/run.js';
import type { Endless } from './endless.js';
import { Fingerprints } from './fingerprints.js';
import { leap } from './leap.js';
import { LookAhead } from './look-ahead.js';

/** For a state that seems to have come again. It takes about a tenth of a second. */
const HINTED_OPS = 2 ** 23;
const AT_LIMIT_OPS = 2 ** 15;
/** Whatever the step limit, a look ahead may have so many ops. */
const MIN_OPS = 512;
const STEPS_PER_OP = 4;
/** What an op costs varies tenfold, so a dear look ahead puts off the next of its length, by up to `MAX_DELAY` periods. */
const RUN_MS_PER_LOOK_MS = 300;
const MAX_DELAY = 4;

/** What one move of a run gives the search. */
export interface Moving {
  run: Run;
  code: Bytecode;
  watched: number | undefined;
}

/**
 * Decides when one run looks ahead for a cycle, and how far. Each length of look ahead has a period of its own, so a
 * short cycle is found soon however long the run has been going.
 */
export class CycleSearch {
  /** Once the run is known to be in a cycle. */
  endless: Endless | undefined;
  private ranMs = 0;
  private lastMs = 0;
  private lastBytes = 0;
  private dueMs: number[] | undefined;
  private fingerprints: Fingerprints | undefined;
  private hasMisled = false;
  /** The last look ahead, at the limit, then finds every short cycle that an earlier one could, on any machine. */
  private readonly maxOps: number;

  constructor(
    private readonly tuning: Tuning,
    limitSteps: number,
  ) {
    this.maxOps = Math.max(limitSteps / STEPS_PER_OP, MIN_OPS);
  }

  /** Comes before a move's first slice. */
  begin(moving: Moving, nowMs: number): void {
    this.lastMs = nowMs;
    this.lastBytes = 0;
    if (this.endless && moving.run.stepsLeft > 2 * this.endless.lapSteps) this.look(moving, HINTED_OPS);
  }

  /** Comes between two slices, and leaps if it finds a cycle. */
  sample(moving: Moving, nowMs: number): void {
    if (this.endless) return;
    const { run } = moving;
    this.ranMs += nowMs - this.lastMs;
    this.lastMs = nowMs;
    const bytes = run.output.length + run.input.readBytes;
    if (bytes !== this.lastBytes) {
      this.lastBytes = bytes;
      this.hasMisled = false;
      this.fingerprints?.clear();
      return;
    }
    this.lookIfDue(moving, nowMs);
    this.fingerprints ??= new Fingerprints();
    if (this.endless || this.hasMisled || !this.fingerprints.isRepeat(run, this.ranMs)) return;
    this.hasMisled = !this.look(moving, HINTED_OPS);
  }

  /** For a run whose next op passes its step limit. */
  conclude(moving: Moving): void {
    if (!this.endless) this.look({ ...moving, watched: undefined }, AT_LIMIT_OPS);
  }

  /** Looks ahead by so many ops, and leaps if it finds a cycle. */
  look({ run, code, watched }: Moving, ops: number): boolean {
    const cycle = new LookAhead(run, code, watched).findCycle(Math.min(ops, this.maxOps));
    if (!cycle) return false;
    this.tuning.note('leap');
    this.endless = cycle.endless;
    leap(run, cycle);
    return true;
  }

  private lookIfDue(moving: Moving, nowMs: number): void {
    const { lookAheads } = this.tuning;
    this.dueMs ??= lookAheads.map(({ firstMs }) => firstMs);
    let level = lookAheads.length - 1;
    while (level >= 0 && this.ranMs < this.dueMs[level]) level--;
    if (level < 0) return;
    const { ops, everyMs } = lookAheads[level];
    this.look(moving, ops);
    // A look's own time must not bring the next one nearer, or slow looks would leave the run no time at all.
    this.lastMs = performance.now();
    const paidOffMs = RUN_MS_PER_LOOK_MS * (this.lastMs - nowMs);
    this.dueMs[level] = this.ranMs + Math.min(Math.max(paidOffMs, everyMs), MAX_DELAY * everyMs);
  }
}
