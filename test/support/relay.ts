import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export interface Relay {
  port: number;
  /** The port on loopback that new connections go to. */
  target: number;
  sockets: Socket[];
  close(): void;
}

/** Stands for a name that can come to lead to another server. */
export async function startRelay(target: number): Promise<Relay> {
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: relay.target, host: '127.0.0.1', noDelay: true });
    relay.sockets.push(near, far);
    near.on('error', () => far.destroy()).pipe(far);
    far.on('error', () => near.destroy()).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = (): void => {
    server.close();
    for (const socket of relay.sockets) socket.destroy();
  };
  const relay: Relay = { port: (server.address() as AddressInfo).port, target, sockets: [], close };
  return relay;
}
