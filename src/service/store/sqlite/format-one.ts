import type { QueueName } from '../queues.js';
import { RECORD_BYTES } from '../store.js';
import type { Api } from '../submission-store.js';
import { KEYLESS_CLIENT, type NewParts, type OldParts, oneStep, UPGRADE_STEP } from '../upgrade.js';
import type { Database } from './database.js';
import type { QueueTable } from './queue-table.js';
import type { SubmissionTable } from './submission-table.js';
import type { UsageTable } from './usage-table.js';

/** Those that format 2 has too, with the same meaning. */
const KEPT_COLUMNS =
  'id, owner, api, state, created_at, finished_at, expires_at, error, callback, idempotency_key, request_hash';

export interface OldRow {
  id: string;
  state: string;
}

/** Moves submissions out of the tables of format 1, oldest first. Each is in the old tables or the new, never both. */
export class FormatOne {
  constructor(
    private readonly db: Database,
    private readonly usage: UsageTable,
    private readonly queues: QueueTable,
    private readonly submissions: SubmissionTable,
  ) {}

  get isLeft(): boolean {
    return this.db.one("SELECT 1 AS found FROM sqlite_schema WHERE name = 'submissions'") !== undefined;
  }

  /** The next submissions to move. When none is left, the old tables are dropped. */
  next(): { row: OldRow; parts: OldParts }[] {
    const { db } = this;
    if (!this.isLeft) return [];
    const rows = db.all<OldRow & { number: number; api: Api; bytes: number }>(
      'SELECT number, id, state, api, job_bytes + context_bytes + result_bytes AS bytes FROM submissions ORDER BY number LIMIT ?',
      UPGRADE_STEP.count,
    );
    if (rows.length === 0)
      for (const table of ['queue_items', 'parts', 'submissions', 'backlog']) db.run(`DROP TABLE ${table}`);
    return oneStep(rows).map(({ number, id, state, api }) => {
      const part = (name: string): Uint8Array | undefined =>
        db.bytes('SELECT bytes FROM parts WHERE number = ? AND name = ?', number, name);
      return {
        row: { id, state },
        parts: { api, job: part('job') as Uint8Array, context: part('context'), result: part('result') },
      };
    });
  }

  /** Does nothing if another process has moved or changed the submission since it was read. */
  move({ id, state }: OldRow, { job, context, summary, result }: NewParts): void {
    const { db } = this;
    if (!this.isLeft) return;
    const [found] = db.all<Record<string, string | number | null>>(
      `SELECT number, job_bytes + context_bytes AS backlog_bytes, ${KEPT_COLUMNS} FROM submissions WHERE id = ? AND state = ?`,
      id,
      state,
    );
    if (!found) return;
    const { number: oldNumber, ...kept } = found;
    const items = db.all<{ queue: QueueName; due_at: number }>(
      'SELECT queue, due_at FROM queue_items WHERE number = ?',
      oldNumber,
    );
    // First, so that the new rows can take the pages of the old.
    db.run('DELETE FROM submissions WHERE number = ?', oldNumber);

    const client = String(kept.owner) || KEYLESS_CLIENT;
    const resultBytes = result?.length ?? 0;
    const number = db.insert('records', {
      ...kept,
      client,
      context,
      summary,
      job_bytes: job.length,
      result_bytes: resultBytes,
    });
    this.submissions.addPart(number, 'job', job);
    if (result) this.submissions.addPart(number, 'result', result);
    for (const { queue, due_at } of items) {
      if (queue === 'runs') this.queues.enqueueRun(number, client);
      else this.queues.enqueueCallback(number, client, due_at, JSON.parse(String(kept.callback)).attempts.length > 0);
    }
    this.usage.add(client, { storedBytes: RECORD_BYTES + job.length + resultBytes });
    if (kept.finished_at === null) this.usage.add(client, { backlog: 1, backlogBytes: Number(kept.backlog_bytes) });
  }
}
