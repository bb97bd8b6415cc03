import { HEARTBEAT_MS, type Heartbeat, type SeenProcess } from '../store/activity.js';

const DEAD_AFTER_MS = 5 * HEARTBEAT_MS;

export interface Roster {
  /** By the store's clock. */
  nowMs: number;
  /** Servers first, and then by host. */
  processes: (SeenProcess & { alive: boolean })[];
}

/** The processes that the store has seen, with this one as it is just now. */
export function rosterOf(seen: SeenProcess[], self: Heartbeat, ownClockMs = Date.now()): Roster {
  // This process beats too, so the latest heartbeat tells the store's time even if the clocks differ.
  const latestMs = seen.reduce((latest, { lastSeenMs }) => Math.max(latest, lastSeenMs), 0);
  const isListed = seen.some(({ id }) => id === self.id);
  const nowMs = Math.max(latestMs, isListed ? Math.min(ownClockMs, latestMs + HEARTBEAT_MS) : ownClockMs);
  const processes = [{ ...self, lastSeenMs: nowMs }, ...seen.filter(({ id }) => id !== self.id)]
    .map((each) => ({ ...each, alive: nowMs - each.lastSeenMs < DEAD_AFTER_MS }))
    .sort((a, b) => a.role.localeCompare(b.role) || a.host.localeCompare(b.host) || a.id.localeCompare(b.id));
  return { nowMs, processes };
}
