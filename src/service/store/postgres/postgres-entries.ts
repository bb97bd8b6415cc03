import { PRIORITIES } from '../../system/priority.js';
import { CLIENTS_PER_CLAIM } from '../queues.js';
import { type Entries, type Entry, MOST_COUNTED } from '../shared/records.js';
import { FIELDS, type StoredFields, toSubmission } from '../stored-fields.js';
import type { Database } from './database.js';

const WAITING = 'FROM entries WHERE lane = name AND token IS NULL';
const MOST_LANES = CLIENTS_PER_CLAIM * PRIORITIES.length;

const lanesWhere = (condition: string): string => `(SELECT name, client, rank,
    (SELECT count(*) FROM (SELECT ${WAITING} AND due_at <= now_ms() LIMIT ${MOST_COUNTED}) AS due) AS due,
    EXISTS (SELECT FROM entries WHERE lane = name AND token IS NOT NULL) AS "hasLocks"
  FROM lanes WHERE queue = $1 AND NOT is_retired AND ${condition} AND has_entries(name) ORDER BY client, rank)`;
const LANES = `${lanesWhere('client > $2')} UNION ALL ${lanesWhere('client <= $2')} LIMIT ${MOST_LANES}`;

type Locked = StoredFields & { deaths: number; token: string; stalls: number; job: Buffer | null; rest: Entry | null };

export function postgresEntries(db: Database): Entries {
  return {
    lanes: (queue, after) => db.prepared(LANES, queue, after),
    lock: async (lane, jobs, most, restJob) => {
      const rows = await db.all<Locked>(
        `SELECT ${[...FIELDS, 'deaths'].map((name) => `(claimed).${name}`)}, lock_token AS token, lock_stalls AS stalls,
         small_job AS job, rest FROM lock_entries(?, ?, ?, ?)`,
        ...[lane, JSON.stringify(jobs), most, restJob],
      );
      const claims = rows.flatMap((row) => {
        if (row.rest) return [];
        const { token, stalls, deaths, job } = row;
        const submission = toSubmission(row);
        // The driver's buffer can be a view of a pool, all of which would go along to a thread.
        return {
          submission,
          lock: { id: submission.id, token },
          stalls,
          deaths,
          job: job ? new Uint8Array(job) : undefined,
        };
      });
      return { claims, rest: rows.flatMap(({ rest }) => rest ?? []) };
    },
    unlock: ({ id, token }, nextJob, delayMs, callback) =>
      db.call('unlock_entry', id, token, nextJob, delayMs, callback && JSON.stringify(callback)),
    markRunning: ({ id, token }, progress) => db.call('mark_running', id, token, progress && JSON.stringify(progress)),
    charge: ({ id, token }, deaths) => db.call('charge', id, token, deaths),
    list: async (lane, mostWaiting) => {
      const source = 'SELECT entry_of(entries) FROM entries WHERE lane = $1 AND token';
      const [lists] = await db.all<{ locked: Entry[]; waiting: Entry[] }>(
        `SELECT ARRAY(${source} IS NOT NULL) AS locked, ARRAY(${source} IS NULL ORDER BY due_at, place LIMIT $2) AS waiting`,
        ...[lane, mostWaiting],
      );
      return lists;
    },
    untended: (...bounds) => db.all('SELECT name, is_retired AS "isRetired" FROM untended_lanes(?, ?, ?)', ...bounds),
    forget: async (lane) => {
      await db.all('DELETE FROM lanes WHERE name = ?', lane);
    },
  };
}
