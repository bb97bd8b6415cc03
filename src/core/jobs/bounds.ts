import { CEILING_LIMITS, DEFAULT_LIMITS, type Limits, MAX_LIMITS } from '../engine/limits.js';
import { DEFAULT_MAX_NESTING } from '../language/parse.js';

const MIB = 1024 * 1024;

/** What requests may ask for. The operator can change each. */
export interface Bounds {
  defaults: Limits;
  maximums: Limits;
  programBytes: number;
  inputBytes: number;
  bodyBytes: number;
  nesting: number;
  judgeCases: number;
  judgeTimeMs: number;
  judgeOutputBytes: number;
  /** A problem's zip, all that it unpacks to, its tests, and each of their files. */
  packageBytes: number;
  problemBytes: number;
  problemTests: number;
  testBytes: number;
}

export const DEFAULT_BOUNDS: Bounds = {
  defaults: DEFAULT_LIMITS,
  maximums: MAX_LIMITS,
  programBytes: 16 * MIB,
  inputBytes: 4 * MIB,
  bodyBytes: 32 * MIB,
  nesting: DEFAULT_MAX_NESTING,
  judgeCases: 1000,
  judgeTimeMs: 60_000,
  judgeOutputBytes: 16 * MIB,
  packageBytes: 64 * MIB,
  problemBytes: 256 * MIB,
  problemTests: 1000,
  testBytes: 32 * MIB,
};

/** The most that the engine is built for. They bound the operator's settings, and the library and the command. */
export const CEILINGS = {
  limits: CEILING_LIMITS,
  programBytes: 64 * MIB,
  inputBytes: 256 * MIB,
};

/** For runs in the caller's own process. */
export const LOCAL_BOUNDS: Bounds = {
  ...DEFAULT_BOUNDS,
  maximums: CEILINGS.limits,
  programBytes: CEILINGS.programBytes,
  inputBytes: CEILINGS.inputBytes,
  judgeCases: 100_000,
  judgeTimeMs: Number.POSITIVE_INFINITY,
};
