import { MAX_WIDE_OPS } from '../bytecode/assemble.js';
import type { Optimisation } from '../optimiser/context.js';

/** What compiled code may take for granted about the run. See `EmitOptions`. */
export interface Margins {
  slackSteps: number;
  windowCells: number;
}

/** When and how much to compile. No value here can change a result; tests shrink them to reach every path. */
export interface Tuning {
  /** A tick is about one op on the fast path. So many come between two looks at the clock and at where the run is. */
  sampleTicks: number;
  /** Whether the interpreter uses its fast path. */
  usesFastPath: boolean;
  /** How many ops it decodes at once: a power of two. A group's ticks, one for each op, must fit a byte. */
  pageOps: number;
  /** See `AssembleOptions`. */
  maxWideOps: number;
  /** What compiling costs, in ticks. A piece is compiled once the interpreter is expected to spend that much more in it. */
  ticksPerPiece: number;
  ticksPerCompiledOp: number;
  /** A loop of a larger size than this (see `Plan`), or with this many levels of loops, is a piece of its own. */
  outlineOps: number;
  outlineHeight: number;
  /** A loop body with more than twice this many ops is cut into chunks of this size. */
  chunkOps: number;
  /**
   * Wide margins let code do without most checks of the fuel. It is thrown away if the run comes near its step limit
   * or outgrows the window, and compiled again with `slackSteps` for any window.
   */
  wideMargins: Margins;
  /** See `EmitOptions`. */
  slackSteps: number;
  largeSteps: number;
  /** The fuel for a time slice grows between these while slices prove short. It must fit 31 bits with room to spare. */
  minSliceSteps: number;
  maxSliceSteps: number;
  /** After this many failed checks at an end of the tape, a piece is compiled again with exact ones. */
  edgeExits: number;
  /** The searches for a cycle, shortest first: how far each looks, and at which times of the run. */
  lookAheads: readonly { ops: number; firstMs: number; everyMs: number }[];
  note: (optimisation: Optimisation) => void;
}

const DEFAULTS: Tuning = {
  // A prime, so that samples do not fall into step with a loop.
  sampleTicks: 16_381,
  usesFastPath: true,
  pageOps: 64,
  maxWideOps: MAX_WIDE_OPS,
  ticksPerPiece: 100_000,
  ticksPerCompiledOp: 2500,
  outlineOps: 200,
  outlineHeight: 16,
  chunkOps: 300,
  wideMargins: { slackSteps: 2 ** 30, windowCells: 2 ** 16 },
  slackSteps: 2 ** 16,
  largeSteps: 2 ** 24,
  minSliceSteps: 2 ** 21,
  maxSliceSteps: 2 ** 30,
  edgeExits: 8,
  lookAheads: [
    { ops: 2 ** 10, firstMs: 0, everyMs: 4 },
    { ops: 2 ** 15, firstMs: 100, everyMs: 120 },
    { ops: 2 ** 19, firstMs: 1500, everyMs: 2000 },
  ],
  note: () => {},
};

/** Tunings that are made here have one shape, so what V8 has optimised for one serves the others. */
export function tuned(changes: Partial<Tuning>): Tuning {
  return Object.assign({}, DEFAULTS, changes);
}

export const DEFAULT_TUNING = tuned({});
