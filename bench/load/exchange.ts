import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Manner {
  /** The last part of the loopback address to send from. Each is a client of its own. */
  client: number;
  isGzip?: boolean;
  sendOverMs?: number;
  readAfterMs?: number;
  leaveAfterMs?: number;
}

export interface Heard {
  status: number;
  /** The answer's first and last bytes. Parsing all of a flood would keep the generator from its pace. */
  head: string;
  tail: string;
  bytes: number;
}

const KEPT_BYTES = 512;
const PIECES = 10;
const GIVE_UP_MS = 120_000;

/** One POST on a connection of its own. */
export async function exchange(
  url: string,
  body: Buffer,
  { client, isGzip, sendOverMs, readAfterMs, leaveAfterMs }: Manner,
): Promise<Heard> {
  const signal = AbortSignal.timeout(leaveAfterMs ?? GIVE_UP_MS);
  const headers = {
    'content-length': body.length,
    connection: 'keep-alive',
    ...(isGzip && { 'content-encoding': 'gzip' }),
  };
  const outgoing = request(url, { method: 'POST', headers, agent: false, localAddress: `127.0.0.${client}`, signal });
  const send = async (): Promise<void> => {
    const size = Math.ceil(body.length / (sendOverMs ? PIECES : 1));
    for (let at = 0; at < body.length && !outgoing.destroyed; at += size) {
      outgoing.write(body.subarray(at, at + size));
      if (sendOverMs) await sleep(sendOverMs / PIECES);
    }
    outgoing.end();
  };
  // A failure after the answer has begun shows in the reading of it.
  outgoing.on('error', () => {});
  const [[response]] = (await Promise.all([once(outgoing, 'response'), void send()])) as [[IncomingMessage], unknown];
  if (readAfterMs) await sleep(readAfterMs);
  const heard = { status: response.statusCode as number, head: '', tail: '', bytes: 0 };
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if (heard.head.length < KEPT_BYTES) heard.head += chunk.toString('latin1', 0, KEPT_BYTES);
    heard.tail = (heard.tail + chunk.subarray(-KEPT_BYTES).toString('latin1')).slice(-KEPT_BYTES);
    heard.bytes += chunk.length;
  }
  outgoing.destroy();
  return heard;
}

export function json(value: object): Buffer {
  return Buffer.from(JSON.stringify(value));
}
