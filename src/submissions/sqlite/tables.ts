import { asBuffer } from '../../jobs/jobs.js';
import type {
  Added,
  Callback,
  Ending,
  NewSubmission,
  Part,
  QueueName,
  Started,
  State,
  StoreOptions,
  Submission,
} from '../store.js';
import { FIELDS, type StoredFields, toSubmission } from '../stored-fields.js';
import type { Database } from './database.js';

const UNEXPIRED = '(expires_at IS NULL OR expires_at > ?)';
const UNENDED = 'finished_at IS NULL';
const NUMBER_OF_ID = '(SELECT number FROM submissions WHERE id = ?)';
/** Small enough that a sweep does not hold up other work. */
const SWEEP_ROWS = 500;
const SMALL_JOB_BYTES = 64 * 1024;

/** The store's operations in SQL. They run on the database's own thread, inside its transactions. */
export class Tables {
  constructor(
    private readonly db: Database,
    private readonly options: StoreOptions,
  ) {}

  add({ id, owner, api, callback, job, context, idempotency }: NewSubmission): Added {
    const { db, options } = this;
    const now = Date.now();
    if (idempotency) {
      db.run('DELETE FROM submissions WHERE idempotency_key = ? AND expires_at <= ?', idempotency.key, now);
      const earlier = db.one<{ id: string; state: State; request_hash: string }>(
        'SELECT id, state, request_hash FROM submissions WHERE idempotency_key = ?',
        idempotency.key,
      );
      if (earlier)
        return earlier.request_hash === idempotency.request ? { id: earlier.id, state: earlier.state } : 'conflict';
    }
    const [jobBytes, contextBytes] = [Buffer.from(job), Buffer.from(context)];
    const bytes = jobBytes.length + contextBytes.length;
    const backlog = this.backlogRow();
    if (backlog.count >= options.maxBacklog || backlog.bytes + bytes > options.maxBacklogBytes) return 'full';

    db.run(
      `INSERT INTO submissions (id, owner, api, created_at, callback, idempotency_key, request_hash, job_bytes, context_bytes)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[id, owner, api, now, callback ? JSON.stringify(callback) : null],
      ...[idempotency?.key ?? null, idempotency?.request ?? null, jobBytes.length, contextBytes.length],
    );
    this.addPart(id, 'job', jobBytes);
    if (context) this.addPart(id, 'context', contextBytes);
    this.enqueue('runs', id);
    db.run('UPDATE backlog SET count = count + 1, bytes = bytes + ?', bytes);
    return { id, state: 'queued' };
  }

  get(id: string): Submission | undefined {
    const row = this.db.one<StoredFields>(
      `SELECT ${FIELDS} FROM submissions WHERE id = ? AND ${UNEXPIRED}`,
      id,
      Date.now(),
    );
    return row && toSubmission(row);
  }

  read(id: string, part: Part): Uint8Array | undefined {
    return this.db.one<{ bytes: Uint8Array }>(
      `SELECT bytes FROM parts WHERE number = ${NUMBER_OF_ID} AND name = ?`,
      id,
      part,
    )?.bytes;
  }

  list(owner: string, offset: number, limit: number): { ids: string[]; total: number } {
    const source = `FROM submissions WHERE api = 'judge0' AND owner = ? AND ${UNEXPIRED}`;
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

  backlog(): number {
    return this.backlogRow().count;
  }

  start(id: string, allowRetry: boolean): Started {
    const row = this.db.one<{ starts: number }>(`SELECT starts FROM submissions WHERE id = ? AND ${UNENDED}`, id);
    if (!row) return 'over';
    if (row.starts > 0 && !allowRetry) return 'retry';
    this.db.run('UPDATE submissions SET starts = starts + 1 WHERE id = ?', id);
    return { job: this.read(id, 'job') as Uint8Array, starts: row.starts + 1 };
  }

  markRunning(id: string): void {
    this.db.run(`UPDATE submissions SET state = 'running' WHERE id = ? AND ${UNENDED}`, id);
  }

  putBack(id: string): void {
    this.db.run(`UPDATE submissions SET state = 'queued', starts = starts - 1 WHERE id = ? AND ${UNENDED}`, id);
  }

  finish(id: string, ending: Ending): boolean {
    const { db } = this;
    const row = db.one<{ bytes: number; callback: string | null }>(
      `SELECT job_bytes + context_bytes AS bytes, callback FROM submissions WHERE id = ? AND ${UNENDED}`,
      id,
    );
    if (!row) return false;
    const given = ending.state === 'done' ? ending.result : undefined;
    const result = typeof given === 'string' ? Buffer.from(given) : given && asBuffer(given);
    const error = ending.state === 'failed' ? JSON.stringify(ending.error) : null;
    const now = Date.now();
    db.run(
      'UPDATE submissions SET state = ?, finished_at = ?, expires_at = ?, error = ?, result_bytes = ? WHERE id = ?',
      ...[ending.state, now, now + this.options.resultTtlMs, error, result?.length ?? 0, id],
    );
    if (result) this.addPart(id, 'result', result);
    this.settle('runs', id, undefined);
    if (row.callback) this.enqueue('callbacks', id);
    db.run('UPDATE backlog SET count = count - 1, bytes = bytes - ?', row.bytes);
    return true;
  }

  saveCallback(id: string, callback: Callback): void {
    this.db.run('UPDATE submissions SET callback = ? WHERE id = ?', JSON.stringify(callback), id);
  }

  remove(id: string): void {
    this.db.run('DELETE FROM submissions WHERE id = ? AND finished_at IS NOT NULL', id);
  }

  /** Returns whether more may be left. */
  sweep(): boolean {
    const expired = this.db.all<{ id: string }>(
      'SELECT id FROM submissions WHERE expires_at <= ? LIMIT ?',
      Date.now(),
      SWEEP_ROWS,
    );
    for (const { id } of expired) this.remove(id);
    return expired.length === SWEEP_ROWS;
  }

  /** Leases up to `most` items that are due. Past the first `mostLarge`, it stops at a job that is not small. */
  claim(queue: QueueName, most: number, mostLarge: number): string[] {
    const due = this.db.all<{ id: string; job_bytes: number }>(
      `SELECT id, job_bytes FROM queue_items JOIN submissions USING (number)
       WHERE queue = ? AND due_at <= ? ORDER BY due_at, number LIMIT ?`,
      ...[queue, Date.now(), most],
    );
    const stop = due.findIndex((row, index) => index >= mostLarge && row.job_bytes > SMALL_JOB_BYTES);
    const ids = due.slice(0, stop < 0 ? undefined : stop).map(({ id }) => id);
    this.renew(queue, ids);
    return ids;
  }

  renew(queue: QueueName, ids: string[]): void {
    for (const id of ids) this.settle(queue, id, this.options.leaseMs);
  }

  /** Takes an item off its queue, or makes it due again after `delayMs`. */
  settle(queue: QueueName, id: string, delayMs: number | undefined): void {
    const item = `number = ${NUMBER_OF_ID} AND queue = ?`;
    if (delayMs === undefined) this.db.run(`DELETE FROM queue_items WHERE ${item}`, id, queue);
    else this.db.run(`UPDATE queue_items SET due_at = ? WHERE ${item}`, Date.now() + delayMs, id, queue);
  }

  private backlogRow(): { count: number; bytes: number } {
    return this.db.one('SELECT count, bytes FROM backlog') as { count: number; bytes: number };
  }

  private addPart(id: string, part: Part, bytes: Buffer): void {
    this.db.run(`INSERT INTO parts VALUES (${NUMBER_OF_ID}, ?, ?)`, id, part, bytes);
  }

  private enqueue(queue: QueueName, id: string): void {
    this.db.run(`INSERT INTO queue_items VALUES (${NUMBER_OF_ID}, ?, ?)`, id, queue, Date.now());
  }
}
