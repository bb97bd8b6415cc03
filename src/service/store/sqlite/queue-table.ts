import { randomUUID } from 'node:crypto';
import { rankOf } from '../../system/priority.js';
import { allot, type Offer } from '../allot.js';
import { CLIENTS_PER_CLAIM, type Claim, type ClaimRequest, type QueueName, SMALL_JOB_BYTES } from '../queues.js';
import { FIELDS, type StoredFields, toSubmission } from '../stored-fields.js';
import type { Callback, Lock, Progress } from '../submission-store.js';
import type { Database } from './database.js';

const ITEM = 'number = ? AND queue = ?';

/** `Queues` in SQL. */
export class QueueTable {
  constructor(
    private readonly db: Database,
    private readonly leaseMs: number,
  ) {}

  /** Runs are due from the start, so their order does not depend on the clock. */
  enqueueRun(number: number, client: string, rank = rankOf()): void {
    this.db.run(
      "INSERT INTO queued (number, queue, client, priority, due_at) VALUES (?, 'runs', ?, ?, 0)",
      number,
      client,
      rank,
    );
  }

  enqueueCallback(number: number, client: string, dueAtMs: number, hasFailed: boolean): void {
    this.db.run(
      "INSERT INTO queued (number, queue, client, due_at, has_failed) VALUES (?, 'callbacks', ?, ?, ?)",
      ...[number, client, dueAtMs, Number(hasFailed)],
    );
  }

  dequeue(queue: QueueName, number: number): void {
    this.db.run(`DELETE FROM queued WHERE ${ITEM}`, number, queue);
  }

  claim(request: ClaimRequest): { claims: Claim[]; after: string } {
    const offers = allot(request, this.clientsAfter(request.queue, request.after));
    const claims: Claim[] = [];
    let offer = offers.next();
    while (!offer.done) {
      const taken = this.take(request.queue, offer.value);
      claims.push(...taken);
      offer = offers.next(taken.length);
    }
    return { claims, after: offer.value };
  }

  renew(queue: QueueName, locks: Lock[]): string[] {
    return locks.flatMap((lock) => {
      const number = this.heldBy(queue, lock);
      if (number === undefined) return lock.token;
      this.db.run(`UPDATE queued SET leased_until = ? WHERE ${ITEM}`, Date.now() + this.leaseMs, number, queue);
      return [];
    });
  }

  release(queue: QueueName, lock: Lock, delayMs: number): void {
    const number = this.heldBy(queue, lock);
    if (number === undefined) return;
    this.db.run(`UPDATE queued SET token = NULL, leased_until = 0 WHERE ${ITEM}`, number, queue);
    if (queue === 'runs') this.db.run("UPDATE records SET state = 'queued', progress = NULL WHERE number = ?", number);
    else if (delayMs > 0)
      this.db.run(`UPDATE queued SET due_at = ? WHERE ${ITEM}`, Date.now() + delayMs, number, queue);
  }

  markRunning(lock: Lock, progress?: Progress): void {
    this.db.run(
      "UPDATE records SET state = 'running', progress = ? WHERE number = ?",
      ...[progress ? JSON.stringify(progress) : null, this.heldBy('runs', lock) ?? null],
    );
  }

  charge(lock: Lock, deaths: number): void {
    this.db.run('UPDATE records SET deaths = deaths + ? WHERE number = ?', deaths, this.heldBy('runs', lock) ?? null);
  }

  saveCallback(lock: Lock, callback: Callback, delayMs: number | undefined): void {
    const number = this.heldBy('callbacks', lock);
    if (number === undefined) return;
    this.db.run('UPDATE records SET callback = ? WHERE number = ?', JSON.stringify(callback), number);
    if (delayMs === undefined) this.dequeue('callbacks', number);
    else
      this.db.run(
        `UPDATE queued SET token = NULL, leased_until = 0, has_failed = 1, due_at = ? WHERE ${ITEM}`,
        ...[Date.now() + delayMs, number, 'callbacks'],
      );
  }

  /** The number of the submission, if the lock still holds. */
  heldBy(queue: QueueName, { id, token }: Lock): number | undefined {
    return this.db.one<{ number: number }>(
      'SELECT number FROM records JOIN queued USING (number) WHERE id = ? AND queue = ? AND token = ? AND leased_until > ?',
      ...[id, queue, token, Date.now()],
    )?.number;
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

  private take(queue: QueueName, { client, rank, count }: Offer): Claim[] {
    const { db } = this;
    const now = Date.now();
    // A token that is still there was never given back.
    const due = db.all<{ number: number; stalls: number }>(
      `SELECT number, stalls + (token IS NOT NULL) AS stalls FROM queued
       WHERE queue = ? AND client = ? AND priority = ? AND due_at <= ? AND leased_until <= ? ORDER BY due_at, number LIMIT ?`,
      ...[queue, client, rank, now, now, count],
    );
    return due.map(({ number, stalls }) => {
      const token = randomUUID();
      db.run(
        `UPDATE queued SET token = ?, stalls = ?, leased_until = ? WHERE ${ITEM}`,
        ...[token, stalls, now + this.leaseMs, number, queue],
      );
      const row = db.one(`SELECT ${FIELDS}, deaths FROM records WHERE number = ?`, number) as StoredFields & {
        deaths: number;
      };
      const submission = toSubmission(row);
      const job =
        queue === 'runs' && submission.partBytes.job <= SMALL_JOB_BYTES
          ? db.bytes("SELECT bytes FROM sealed_parts WHERE number = ? AND name = 'job'", number)
          : undefined;
      return { submission, lock: { id: submission.id, token }, stalls, deaths: row.deaths, job };
    });
  }
}
