import { ALLOWANCES } from '../sandbox/overrun.js';

const MIB = 1024 * 1024;
/** A checker has the least time, and more for large files, up to the most. */
const TIME = { leastMs: 10_000, perMibMs: 1000, mostMs: 60_000 };

/** Passing the turn between two threads counts as neither side's time, so the turns have a bound of their own. */
export const MAX_TURNS = 200_000;
/** On a machine that is far overloaded. */
const MOST_TURN_MS = 1;

export const timeMsFor = (fileBytes: number): number =>
  Math.min(TIME.mostMs, TIME.leastMs + (TIME.perMibMs * fileBytes) / MIB);

/** The most that a test can take, if its interactor and then its checker each start over with every allowance. */
export const mostTestMs = (programMs: number): number =>
  ALLOWANCES.length * (programMs + MAX_TURNS * MOST_TURN_MS + 2 * TIME.mostMs);
