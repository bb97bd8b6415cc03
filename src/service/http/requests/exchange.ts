import type { Socket } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { overloaded } from '../../../core/jobs/refusal.js';
import { CANCELLED } from '../../system/abort.js';
import type { Budget } from '../../system/budget.js';

/** So little is not counted: the limit on connections bounds it, and small runs get through whatever else goes on. */
export const UNCOUNTED_BYTES = 32 * 1024;

/** `open` needs no key and has no rate limit. */
export type Access = 'open' | 'read' | 'work';

/** What one request holds. It is let go when the answer is sent or the client leaves, once no work has it in hand. */
export class Exchange {
  /** Who is asking, for fair shares and rate limits: a hash of the key, or else of the address. */
  client = '';
  /** The key's hash; empty without keys. */
  owner = '';
  /** The run's status or the refusal's code, for the log. */
  outcome: string | undefined;
  isOver = false;
  /** What it has of the budget. Only `hold` changes it. */
  heldBytes = 0;
  private works = 0;
  private controller: AbortController | undefined;
  private cleanUps: (() => void)[] = [];

  constructor(
    private readonly budget: Budget,
    readonly access: Access,
  ) {}

  /** Aborted if the client leaves while work is under way in `during`. */
  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.isOver) this.controller.abort(CANCELLED);
    return this.controller.signal;
  }

  /**
   * Sets the bytes that the request holds in memory.
   * @throws Refusal if there is no room, or nobody is left to answer.
   */
  hold(bytes: number): void {
    const counted = bytes <= UNCOUNTED_BYTES ? 0 : bytes;
    if (counted === this.heldBytes) return;
    if (this.isOver) throw overloaded('The client has left');
    this.requireFit(counted);
    if (!this.budget.resize(this.client, this.heldBytes, counted)) throw overloaded('Too many bytes are in flight');
    this.heldBytes = counted;
  }

  /** @throws Refusal if the request could not hold so much even alone. */
  requireFit(bytes: number): void {
    this.budget.memory.requireFit(bytes);
  }

  /** The result of work that the request's bytes are part of. They count until it is over, even if the client leaves. */
  async during<T>(work: Promise<T>): Promise<T> {
    this.works++;
    try {
      return await work;
    } finally {
      this.works--;
      this.releaseIfOver();
    }
  }

  onEnd(cleanUp: () => void): void {
    if (this.isOver) cleanUp();
    else this.cleanUps.push(cleanUp);
  }

  end(): void {
    if (this.isOver) return;
    this.isOver = true;
    if (this.works > 0) this.controller?.abort(CANCELLED);
    this.releaseIfOver();
    for (const cleanUp of this.cleanUps) cleanUp();
    this.cleanUps = [];
  }

  private releaseIfOver(): void {
    if (!this.isOver || this.works > 0 || this.heldBytes === 0) return;
    this.budget.resize(this.client, this.heldBytes, 0);
    this.heldBytes = 0;
  }
}

declare module 'fastify' {
  interface FastifyRequest {
    exchange: Exchange;
  }
}

/** A pipelined request whose turn never comes gets no event of its own when the connection closes. */
const openBySocket = new WeakMap<Socket, Set<Exchange>>();

export function beginExchange(request: FastifyRequest, reply: FastifyReply, budget: Budget, access: Access): Exchange {
  const exchange = new Exchange(budget, access);
  const { socket } = request.raw;
  const open = openBySocket.get(socket) ?? new Set();
  if (!openBySocket.has(socket)) {
    openBySocket.set(socket, open);
    socket.once('close', () => {
      for (const each of open) each.end();
    });
  }
  open.add(exchange);
  exchange.onEnd(() => open.delete(exchange));
  reply.raw.on('close', () => exchange.end());
  return exchange;
}
