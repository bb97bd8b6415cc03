import { overloaded, Refusal } from '../../core/jobs/refusal.js';
import { CANCELLED, onAbort } from './abort.js';
import { Ledger } from './ledger.js';
import { ReserveLedger } from './reserve-ledger.js';
import { isWithinShare, RESERVED_PART } from './share.js';

/** Memory that work holds only while it goes on, and so gives back without waiting for anything else. */
export interface Lease {
  readonly bytes: number;
  /** Returns false, and changes nothing, if there is no room just now. */
  grow(toBytes: number): boolean;
  /** For what is in memory already. */
  add(bytes: number): void;
  /** The work is over and its memory is being freed. Its result, which that covers, may then be held in its place. */
  windDown(): void;
  release(): void;
}

export interface AcquireOptions {
  signal?: AbortSignal;
  /** What the work holds already, and keeps while it waits. */
  heldBytes?: number;
  /** Whether it could not let go of that if it were refused. */
  cannotGiveUp?: boolean;
}

interface Waiter {
  client: string;
  bytes: number;
  heldBytes: number;
  cannotGiveUp?: boolean;
  sinceMs: number;
  settle(outcome: Lease | Refusal): void;
}

/** Smaller work passes larger, until that has waited this long. Then room is kept for it. */
const OVERDUE_MS = 10_000;
/** Waiters that hold each other up are given this long, in case it is only a slow transfer that is in their way. */
const DEADLOCK_MS = 1000;
/** A client's small work must find room beside its own large work, so even a lone client leaves the whole reserve. */
const MIN_CLIENTS = 4;

/** It has a cause, as a failure of the store has, so that a submission is not tried again at once. */
export const noMemory = (): Refusal => overloaded('Too little memory is free just now', 'memory');

/** The one budget for all memory that grows with the work. Clients share it as `isWithinShare` says. */
export class MemoryBudget {
  /** Told of each amount that is given back, which is then garbage. */
  onRelease: ((bytes: number) => void) | undefined;
  private readonly clients: number;
  private readonly held: ReserveLedger;
  private leasedBytes = 0;
  private readonly windingDown = new Ledger();
  /** Oldest first. */
  private readonly waiters = new Set<Waiter>();
  private deadlockTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly mostBytes: number,
    clients: number,
  ) {
    this.clients = Math.max(clients, MIN_CLIENTS);
    this.held = new ReserveLedger(mostBytes, this.clients);
  }

  get heldBytes(): number {
    return this.held.total;
  }

  get waiting(): number {
    return this.waiters.size;
  }

  /** The most that one piece of work can have, when it is alone. */
  get largestBytes(): number {
    return Math.floor(this.mostBytes * (1 - RESERVED_PART));
  }

  /** @throws Refusal if so much could not be had even alone. */
  requireFit(bytes: number): void {
    if (bytes <= this.largestBytes) return;
    const mb = (amount: number): number => Math.round(amount / 1e6);
    const message = `The work needs more than the ${mb(this.largestBytes)} MB of memory that MAX_MEMORY_BYTES leaves for one request`;
    throw new Refusal('too_large', message);
  }

  /** Changes what one holder has. Returns false, and changes nothing, if there is no room to grow. */
  resize(client: string, fromBytes: number, toBytes: number): boolean {
    if (toBytes > fromBytes && !this.fits(client, fromBytes + this.windingDown.of(client), toBytes, 0)) return false;
    this.add(client, toBytes - fromBytes);
    return true;
  }

  /** Changes what a client has, whatever the room. */
  add(client: string, bytes: number): void {
    this.held.add(client, bytes);
    if (bytes >= 0) return;
    this.onRelease?.(-bytes);
    if (this.waiters.size > 0) this.serveWaiters();
  }

  /** A lease of nothing yet. */
  lease(client: string): Lease {
    const sinceMs = performance.now();
    let woundBytes = 0;
    const lease = {
      bytes: 0,
      add: (bytes: number): void => {
        lease.bytes += bytes;
        this.leasedBytes += bytes;
        this.add(client, bytes);
      },
      grow: (toBytes: number): boolean => {
        const fits = this.fits(client, lease.bytes, toBytes, this.keptForOverdue(sinceMs));
        if (fits) lease.add(toBytes - lease.bytes);
        return fits;
      },
      windDown: (): void => {
        woundBytes = lease.bytes;
        this.windingDown.add(client, woundBytes);
      },
      release: (): void => {
        this.windingDown.add(client, -woundBytes);
        woundBytes = 0;
        lease.add(-lease.bytes);
      },
    };
    return lease;
  }

  /**
   * Waits for room.
   * @throws Refusal: `too_large` if there can never be any, and `overloaded` if it is aborted or holds up other waiters.
   */
  acquire(client: string, bytes: number, { signal, heldBytes = 0, cannotGiveUp }: AcquireOptions = {}): Promise<Lease> {
    return new Promise((resolve, reject) => {
      this.requireFit(bytes + heldBytes);
      if (signal?.aborted) throw CANCELLED;
      const settle = (outcome: Lease | Refusal): void => {
        this.waiters.delete(waiter);
        stopListening();
        if (outcome instanceof Refusal) reject(outcome);
        else resolve(outcome);
      };
      const waiter = { client, bytes, heldBytes, cannotGiveUp, sinceMs: performance.now(), settle };
      const stopListening = onAbort(signal, () => {
        settle(CANCELLED);
        this.serveWaiters();
      });
      this.waiters.add(waiter);
      this.serveWaiters();
    });
  }

  /** `keptBytes` are not to be had, unless the client holds little. */
  private fits(client: string, fromBytes: number, toBytes: number, keptBytes: number): boolean {
    const holding = {
      held: this.held.of(client) - fromBytes,
      more: toBytes,
      free: this.mostBytes - this.held.total + fromBytes,
      most: this.mostBytes,
    };
    if (keptBytes > 0) holding.free = Math.max(holding.free - keptBytes, Math.min(holding.free, this.held.reserve));
    return isWithinShare(holding, this.clients) || this.held.fitsReserve(client, toBytes - fromBytes);
  }

  /** What work that began at that time must leave. While no lease is out, leaving room would bring nobody nearer. */
  private keptForOverdue(beganAtMs: number): number {
    const [oldest] = this.waiters;
    return oldest && this.leasedBytes > 0 && beganAtMs > oldest.sinceMs + OVERDUE_MS ? oldest.bytes : 0;
  }

  private serveWaiters(): void {
    const [oldest] = this.waiters;
    const nowMs = performance.now();
    const rank = (waiter: Waiter): number =>
      waiter === oldest && nowMs > oldest.sinceMs + OVERDUE_MS ? 0 : this.held.of(waiter.client) + waiter.bytes;
    for (const waiter of [...this.waiters].sort((a, b) => rank(a) - rank(b))) {
      const { client, bytes, heldBytes } = waiter;
      const keptBytes = waiter === oldest ? 0 : this.keptForOverdue(nowMs);
      if (this.fits(client, heldBytes, heldBytes + bytes, keptBytes)) this.grant(waiter);
    }
    if (this.isDeadlocked()) this.deadlockTimer ??= setTimeout(() => this.breakDeadlock(), DEADLOCK_MS).unref();
  }

  private grant({ client, bytes, settle }: Waiter): void {
    const lease = this.lease(client);
    lease.add(bytes);
    settle(lease);
  }

  private isDeadlocked(): boolean {
    return this.leasedBytes === 0 && this.waiters.size > 1;
  }

  /** The newest waiter that holds something gives it up. If none can, one is let through, which frees what it holds. */
  private breakDeadlock(): void {
    this.deadlockTimer = undefined;
    if (!this.isDeadlocked()) return;
    const [, ...later] = this.waiters;
    const victim = later.findLast(({ heldBytes, cannotGiveUp }) => heldBytes > 0 && !cannotGiveUp);
    const owed = [...this.waiters].find(({ cannotGiveUp }) => cannotGiveUp);
    if (victim) victim.settle(noMemory());
    else if (owed) this.grant(owed);
  }
}
