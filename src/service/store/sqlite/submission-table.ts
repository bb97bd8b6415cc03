import { rankOf } from '../../system/priority.js';
import { outcomeOf } from '../activity.js';
import { labelTerms } from '../search.js';
import { labelBytes, RECORD_BYTES, SWEPT_AT_ONCE } from '../store.js';
import { FIELDS, type StoredFields, toSubmission } from '../stored-fields.js';
import type {
  Added,
  Callback,
  Ending,
  Finished,
  Idempotency,
  Lock,
  NewSubmission,
  Part,
  Receipt,
  Submission,
} from '../submission-store.js';
import type { ActivityTable } from './activity-table.js';
import type { Database } from './database.js';
import type { ProblemTable } from './problem-table.js';
import type { QueueTable } from './queue-table.js';
import type { UsageTable } from './usage-table.js';

const UNEXPIRED = '(expires_at IS NULL OR expires_at > ?)';
const OPEN = 'id = ? AND finished_at IS NULL';

/** `SubmissionStore` in SQL. */
export class SubmissionTable {
  constructor(
    private readonly db: Database,
    private readonly usage: UsageTable,
    private readonly queues: QueueTable,
    private readonly problems: ProblemTable,
    private readonly activity: ActivityTable,
    private readonly resultTtlMs: number,
  ) {}

  add(submission: NewSubmission): Added {
    const { db, usage } = this;
    const { id, owner, client, api, callback, job, context, idempotency, revision, labels } = submission;
    const rank = rankOf(submission.priority);
    const earlier = idempotency && this.earlier(idempotency);
    if (earlier) return earlier;
    if (idempotency) this.removeWhere('idempotency_key = ?', idempotency.key);
    const storedBytes = RECORD_BYTES + job.length + labelBytes(labels);
    if (!usage.backlogHasRoom(client, submission.unpackedBytes)) return 'backlog_full';
    if (!usage.take(client, storedBytes, 'new work')) return 'store_full';

    const number = db.insert('records', {
      id,
      owner,
      client,
      api,
      context,
      created_at: submission.createdAtMs ?? Date.now(),
      callback: callback ? JSON.stringify(callback) : null,
      idempotency_key: idempotency?.key ?? null,
      request_hash: idempotency?.request ?? null,
      edition: revision ?? null,
      job_bytes: job.length,
      backlog_bytes: submission.unpackedBytes,
      priority: rank,
      labels: labels ? JSON.stringify(labels) : null,
      label_bytes: labelBytes(labels),
      problem: submission.problem ?? null,
    });
    for (const label of labelTerms(labels ?? {})) db.insert('labels', { number, label, owner });
    this.addPart(number, 'job', job);
    this.queues.enqueueRun(number, client, rank);
    if (revision) this.problems.holdRevision(revision, id, Number.MAX_SAFE_INTEGER);
    usage.add(client, { backlog: 1, backlogBytes: submission.unpackedBytes, storedBytes });
    return { id, state: 'queued' };
  }

  earlier({ key, request }: Idempotency): Receipt | 'conflict' | undefined {
    const row = this.db.one<Receipt & { request_hash: string }>(
      `SELECT id, state, request_hash FROM records WHERE idempotency_key = ? AND ${UNEXPIRED}`,
      key,
      Date.now(),
    );
    return row && (row.request_hash === request ? { id: row.id, state: row.state } : 'conflict');
  }

  get(id: string): Submission | undefined {
    const row = this.db.one<StoredFields>(
      `SELECT ${FIELDS} FROM records WHERE id = ? AND ${UNEXPIRED}`,
      id,
      Date.now(),
    );
    return row && toSubmission(row);
  }

  read({ id }: Pick<Submission, 'id'>, part: Part): Uint8Array | undefined {
    return this.db.bytes(
      'SELECT bytes FROM sealed_parts JOIN records USING (number) WHERE id = ? AND name = ?',
      id,
      part,
    );
  }

  list(owner: string, offset: number, limit: number): { ids: string[]; total: number } {
    const source = `FROM records WHERE api = 'judge0' AND owner = ? AND ${UNEXPIRED}`;
    const now = Date.now();
    const rows = this.db.all<{ id: string }>(
      `SELECT id ${source} ORDER BY number DESC LIMIT ? OFFSET ?`,
      owner,
      now,
      limit,
      offset,
    );
    return {
      ids: rows.map(({ id }) => id),
      total: this.db.one<{ n: number }>(`SELECT count(*) AS n ${source}`, owner, now)?.n ?? 0,
    };
  }

  finish(lock: Lock | Pick<Lock, 'id'>, ending: Ending): Finished {
    const { db, usage } = this;
    const { id } = lock;
    if ('token' in lock && this.queues.heldBy('runs', lock) === undefined) return 'over';
    const row = db.one<{
      number: number;
      client: string;
      bytes: number;
      callback: string | null;
      revision: string | null;
    }>(`SELECT number, client, backlog_bytes AS bytes, callback, edition AS revision FROM records WHERE ${OPEN}`, id);
    if (!row) return 'over';
    const { number, client } = row;
    const done = ending.state === 'done' ? ending : undefined;
    const isDropped = done?.brief !== undefined && !usage.take(client, done.result.length, 'a result');
    const result = isDropped ? done.brief : done?.result;
    const {
      finishedAtMs = Date.now(),
      expiresAtMs = finishedAtMs + this.resultTtlMs,
      isOutputDropped = isDropped,
    } = ending.past ?? {};
    db.run(
      `UPDATE records SET state = ?, finished_at = ?, expires_at = ?, error = ?, summary = ?, is_dropped = ?,
       result_bytes = ?, verdict = ?, progress = NULL WHERE number = ?`,
      ...[ending.state, finishedAtMs, expiresAtMs, ending.state === 'failed' ? JSON.stringify(ending.error) : null],
      ...[done?.summary ?? null, Number(isOutputDropped), result?.length ?? 0, done?.verdict ?? null, number],
    );
    if (result) this.addPart(number, 'result', result);
    this.queues.dequeue('runs', number);
    if (!ending.past) this.activity.count(outcomeOf(ending));
    const callback: Callback | null = row.callback && JSON.parse(row.callback);
    if (callback?.state === 'pending')
      this.queues.enqueueCallback(number, client, Date.now(), callback.attempts.length > 0);
    if (row.revision) this.problems.release(row.revision, id);
    usage.add(client, { backlog: -1, backlogBytes: -row.bytes, storedBytes: result?.length });
    return isDropped ? 'dropped' : 'finished';
  }

  remove(id: string): void {
    this.removeWhere('id = ? AND finished_at IS NOT NULL', id);
  }

  /** Returns whether more may be left. */
  sweep(): boolean {
    return this.removeWhere('expires_at <= ?', Date.now()) === SWEPT_AT_ONCE;
  }

  addPart(number: number, name: Part, bytes: Uint8Array): void {
    this.db.run('INSERT INTO sealed_parts VALUES (?, ?, ?)', number, name, bytes);
  }

  private removeWhere(condition: string, value: string | number): number {
    const rows = this.db.all<{ number: number; client: string; bytes: number }>(
      `SELECT number, client, job_bytes + result_bytes + label_bytes AS bytes FROM records WHERE ${condition} LIMIT ${SWEPT_AT_ONCE}`,
      value,
    );
    for (const { number, client, bytes } of rows) {
      this.db.run('DELETE FROM records WHERE number = ?', number);
      this.usage.add(client, { storedBytes: -(RECORD_BYTES + bytes) });
    }
    return rows.length;
  }
}
