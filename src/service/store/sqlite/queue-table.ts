import {
  CLIENTS_PER_CLAIM,
  type Claim,
  type ClaimRequest,
  type QueueName,
  SMALL_JOB_BYTES,
  UNSUSPECTED_STARTS,
} from '../queues.js';
import { FIELDS, type StoredFields, toSubmission } from '../stored-fields.js';
import type { Database } from './database.js';

const ITEM = 'number = (SELECT number FROM records WHERE id = ?) AND queue = ?';

/** `Queues` in SQL. */
export class QueueTable {
  constructor(
    private readonly db: Database,
    private readonly leaseMs: number,
  ) {}

  /** Runs are due from the start, so their order does not depend on the clock. */
  enqueue(queue: QueueName, number: number, client: string, dueAtMs = queue === 'runs' ? 0 : Date.now()): void {
    this.db.run(
      'INSERT INTO queued (number, queue, client, due_at) VALUES (?, ?, ?, ?)',
      number,
      queue,
      client,
      dueAtMs,
    );
  }

  claim({ queue, after, most, mostEach, held }: ClaimRequest): { claims: Claim[]; after: string } {
    const clients = this.clientsAfter(queue, after);
    const claims: Claim[] = [];
    const now = Date.now();
    let last = after;
    for (const client of clients) {
      if (claims.length === most) break;
      last = client;
      const count = Math.min(most - claims.length, mostEach - (held[client] ?? 0), Math.ceil(most / clients.length));
      const due = this.db.all<{ number: number }>(
        `SELECT number FROM queued WHERE queue = ? AND client = ? AND due_at <= ? AND leased_until <= ?
         ORDER BY due_at, number LIMIT ?`,
        ...[queue, client, now, now, Math.max(count, 0)],
      );
      for (const { number } of due) claims.push(this.lease(queue, number));
    }
    return { claims, after: last };
  }

  renew(queue: QueueName, ids: string[]): void {
    for (const id of ids)
      this.db.run(
        `UPDATE queued SET leased_until = ? WHERE ${ITEM} AND leased_until > 0`,
        Date.now() + this.leaseMs,
        id,
        queue,
      );
  }

  settle(queue: QueueName, id: string, delayMs: number | undefined): void {
    if (delayMs === undefined) this.db.run(`DELETE FROM queued WHERE ${ITEM}`, id, queue);
    else if (delayMs === 0) this.db.run(`UPDATE queued SET leased_until = 0 WHERE ${ITEM}`, id, queue);
    else this.db.run(`UPDATE queued SET leased_until = 0, due_at = ? WHERE ${ITEM}`, Date.now() + delayMs, id, queue);
  }

  /** For when no other process is alive to hold one. */
  endAllLeases(): void {
    this.db.run('UPDATE queued SET leased_until = 0 WHERE leased_until > 0');
  }

  /** Each step is one look-up in the index, however long the queues are. */
  private clientsAfter(queue: QueueName, after: string): string[] {
    const next = (previous: string): string | undefined =>
      this.db.one<{ client: string }>(
        'SELECT client FROM queued WHERE queue = ? AND client > ? ORDER BY client LIMIT 1',
        queue,
        previous,
      )?.client;
    const clients: string[] = [];
    for (let client = next(after) ?? next(''); client && client !== clients[0]; client = next(client) ?? next('')) {
      if (clients.push(client) === CLIENTS_PER_CLAIM) break;
    }
    return clients;
  }

  private lease(queue: QueueName, number: number): Claim {
    const { db } = this;
    db.run(
      'UPDATE queued SET leased_until = ? WHERE number = ? AND queue = ?',
      Date.now() + this.leaseMs,
      number,
      queue,
    );
    const row = db.one(`SELECT ${FIELDS}, starts FROM records WHERE number = ?`, number) as StoredFields & {
      starts: number;
    };
    const submission = toSubmission(row);
    if (queue === 'callbacks') return { submission, isSuspect: false };
    const isSuspect = row.starts >= UNSUSPECTED_STARTS;
    if (!isSuspect) db.run('UPDATE records SET starts = starts + 1 WHERE number = ?', number);
    const isSmall = submission.partBytes.job <= SMALL_JOB_BYTES;
    const job = isSmall
      ? db.bytes("SELECT bytes FROM sealed_parts WHERE number = ? AND name = 'job'", number)
      : undefined;
    return { submission, isSuspect, job };
  }
}
