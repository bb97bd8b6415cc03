import {
  BUCKET_MS,
  type Bucket,
  type Heartbeat,
  KEPT_MS,
  type Load,
  type SeenProcess,
  toBacklog,
  toBuckets,
} from '../activity.js';
import type { Database } from './database.js';
import type { UsageTable } from './usage-table.js';

/** `Activity` in SQL. */
export class ActivityTable {
  /** The endings of the transaction under way, which are written together. */
  private readonly outcomes = new Map<string, number>();

  constructor(
    private readonly db: Database,
    private readonly usage: UsageTable,
  ) {}

  load(client?: string): Load {
    const [ofClient, ...values] = client === undefined ? [''] : ['AND queued.client = ?', client];
    const lanes = this.db.all<{ rank: number; count: number; oldestWaitMs: number | null }>(
      `SELECT queued.priority AS rank, count(*) AS count, ? - min(created_at) FILTER (WHERE state = 'queued') AS "oldestWaitMs"
       FROM queued CROSS JOIN records USING (number) WHERE queue = 'runs' ${ofClient} GROUP BY queued.priority`,
      Date.now(),
      ...values,
    );
    const [{ failingCallbacks }] = this.db.all<Pick<Load, 'failingCallbacks'>>(
      `SELECT count(*) AS failingCallbacks FROM queued WHERE queue = 'callbacks' AND has_failed ${ofClient}`,
      ...values,
    );
    const { backlogBytes, storedBytes } = this.usage.of(client);
    return { backlog: toBacklog(lanes), backlogBytes, storedBytes, failingCallbacks };
  }

  endings(): Bucket[] {
    return toBuckets(
      this.db.all('SELECT at AS atMs, outcome, count FROM endings WHERE at > ? ORDER BY at', Date.now() - KEPT_MS),
    );
  }

  beat(heartbeat: Heartbeat): void {
    this.db.run('REPLACE INTO processes VALUES (?, ?, ?)', heartbeat.id, Date.now(), JSON.stringify(heartbeat));
  }

  leave(id: string): void {
    this.db.run('DELETE FROM processes WHERE id = ?', id);
  }

  processes(): SeenProcess[] {
    return this.db
      .all<{ seen_at: number; heartbeat: string }>('SELECT seen_at, heartbeat FROM processes ORDER BY id')
      .map(({ seen_at, heartbeat }) => ({ ...JSON.parse(heartbeat), lastSeenMs: seen_at }));
  }

  count(outcome: string): void {
    this.outcomes.set(outcome, (this.outcomes.get(outcome) ?? 0) + 1);
  }

  /** To be called last in each transaction. */
  save(): void {
    for (const [outcome, count] of this.outcomes)
      this.db.run(
        'INSERT INTO endings VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count',
        ...[Math.floor(Date.now() / BUCKET_MS) * BUCKET_MS, outcome, count],
      );
  }

  /** To be called after each transaction. */
  forget(): void {
    this.outcomes.clear();
  }

  sweep(): void {
    this.db.run('DELETE FROM endings WHERE at <= ?', Date.now() - KEPT_MS);
    this.db.run('DELETE FROM processes WHERE seen_at <= ?', Date.now() - KEPT_MS);
  }
}
