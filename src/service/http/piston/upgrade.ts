import { IncomingMessage } from 'node:http';

const SOCKET_PATH = /^\/api\/v2(\/piston)?\/connect\/?(\?|$)/;

/**
 * Once a server takes WebSockets, Node treats every request with an Upgrade header as one, and drops its body. Java's
 * HTTP client and `curl --http2` send that header with ordinary requests. This class is the only way on Node 20 to
 * choose: Node reads `upgrade` back after it has set it.
 */
export class SelectivelyUpgraded extends IncomingMessage {
  declare private asksToUpgrade: boolean;

  get upgrade(): boolean {
    const isWebSocket =
      this.asksToUpgrade && this.method === 'GET' && this.headers.upgrade?.toLowerCase() === 'websocket';
    return isWebSocket && SOCKET_PATH.test(this.url?.replace(/\/+/g, '/') ?? '');
  }

  set upgrade(asks: boolean) {
    this.asksToUpgrade = asks;
  }
}
