import { type Activity, KEPT_MS, toBacklog, toBuckets } from '../activity.js';
import type { Usage } from '../store.js';
import type { Database } from './database.js';

/** The entries in one queue of the client in `$1`, or of all if that is empty. */
const entriesIn = (queue: string): string => `lanes CROSS JOIN LATERAL (
    SELECT id, has_failed FROM entries WHERE lane = name AND token IS NULL
    UNION ALL SELECT id, has_failed FROM entries WHERE lane = name AND token IS NOT NULL
  ) AS entry WHERE queue = '${queue}' AND NOT is_retired AND $1 IN ('', lanes.client)`;

export async function usageOf(db: Database, client: string): Promise<Omit<Usage, 'capacityBytes'>> {
  const sql = 'SELECT backlog, backlog_bytes AS "backlogBytes", stored_bytes AS "storedBytes" FROM usage_of(?)';
  return (await db.all<Usage>(sql, client))[0];
}

export function postgresActivity(db: Database): Activity {
  return {
    load: async (client = '') => {
      const ranks = await db.all<Parameters<typeof toBacklog>[0][number]>(
        `SELECT rank, count(*) AS count, now_ms() - min(created_at) FILTER (WHERE state = 'queued') AS "oldestWaitMs"
         FROM records, ${entriesIn('runs')} AND records.id = entry.id GROUP BY rank`,
        client,
      );
      const [{ count }] = await db.all<{ count: number }>(
        `SELECT count(*) FROM ${entriesIn('callbacks')} AND has_failed`,
        client,
      );
      const { backlogBytes, storedBytes } = await usageOf(db, client);
      return { backlog: toBacklog(ranks), backlogBytes, storedBytes, failingCallbacks: count };
    },
    endings: async () =>
      toBuckets(
        await db.all(`SELECT at AS "atMs", outcome, count FROM endings WHERE at > now_ms() - ${KEPT_MS} ORDER BY at`),
      ),
    beat: async (heartbeat) => {
      await db.all(
        'INSERT INTO processes VALUES ($1, now_ms(), $2) ON CONFLICT (id) DO UPDATE SET seen_at = now_ms(), heartbeat = $2',
        ...[heartbeat.id, JSON.stringify(heartbeat)],
      );
    },
    leave: async (id) => {
      await db.all('DELETE FROM processes WHERE id = ?', id);
    },
    processes: async () => {
      const rows = await db.all<{ seen_at: number; heartbeat: string }>(
        'SELECT seen_at, heartbeat FROM processes ORDER BY id',
      );
      return rows.map(({ seen_at, heartbeat }) => ({ ...JSON.parse(heartbeat), lastSeenMs: seen_at }));
    },
  };
}
