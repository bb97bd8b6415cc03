import type { Server, Socket } from 'node:net';
import type { FastifyRequest } from 'fastify';
import { overloaded } from '../../../core/jobs/refusal.js';
import type { Config } from '../../config/config.js';
import { Ledger } from '../../system/ledger.js';
import { isWithinShare } from '../../system/share.js';
import { addressClient } from './address.js';

interface Connection {
  /** The client that its address stands for. Its key is not known until it asks for something. */
  peer: string;
  requests: number;
}

/**
 * Bounds the connections. One that has no request under way keeps its place only until that is needed, and a client's
 * requests may occupy only a share. So nobody is shut out by another, even one at the same address or behind a proxy.
 */
export class Connections {
  private readonly open = new Map<Socket, Connection>();
  /** For each peer, in the order in which they became idle. */
  private readonly idle = new Map<string, Set<Socket>>();
  private readonly requestsByClient = new Ledger();
  private occupied = 0;

  constructor(
    server: Server,
    private readonly config: Pick<Config, 'MAX_CONNECTIONS' | 'clients'>,
  ) {
    server.on('connection', (socket) => this.accept(socket));
  }

  get count(): number {
    return this.open.size;
  }

  /**
   * Keeps the request's connection open until it is over.
   * @throws Refusal if its client has its share of requests under way.
   */
  occupy({ raw: { socket }, exchange }: FastifyRequest): void {
    const { MAX_CONNECTIONS, clients } = this.config;
    const { client } = exchange;
    const held = this.requestsByClient.of(client);
    const holding = { held, more: 1, free: MAX_CONNECTIONS - this.occupied, most: MAX_CONNECTIONS };
    if (held > 0 && !isWithinShare(holding, clients)) throw overloaded('Too many of your requests are under way');
    this.change(socket, client, 1);
    exchange.onEnd(() => this.change(socket, client, -1));
  }

  private accept(socket: Socket): void {
    const connection = { peer: addressClient(socket.remoteAddress), requests: 0 };
    this.open.set(socket, connection);
    this.setIdle(socket, connection, true);
    socket.once('close', () => this.forget(socket));
    if (this.open.size <= this.config.MAX_CONNECTIONS) return;
    // Of the peer with the most idle ones, the one that has been idle longest. That may be the new one.
    const [dropped] = [...this.idle.values()].reduce((most, sockets) => (sockets.size > most.size ? sockets : most));
    this.forget(dropped);
    dropped.destroy();
  }

  private change(socket: Socket, client: string, by: 1 | -1): void {
    this.requestsByClient.add(client, by);
    const connection = this.open.get(socket);
    if (!connection) return;
    connection.requests += by;
    // Pipelined requests share one connection.
    if (connection.requests > (by > 0 ? 1 : 0)) return;
    this.occupied += by;
    this.setIdle(socket, connection, by < 0);
  }

  private forget(socket: Socket): void {
    const connection = this.open.get(socket);
    if (!connection) return;
    this.open.delete(socket);
    if (connection.requests > 0) this.occupied--;
    this.setIdle(socket, connection, false);
  }

  private setIdle(socket: Socket, { peer }: Connection, isIdle: boolean): void {
    const sockets = this.idle.get(peer) ?? new Set();
    if (isIdle) this.idle.set(peer, sockets.add(socket));
    else if (sockets.delete(socket) && sockets.size === 0) this.idle.delete(peer);
  }
}
