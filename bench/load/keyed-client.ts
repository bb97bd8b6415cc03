import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { check } from '../support/client.js';

const GIVE_UP_MS = 60_000;

/** What one API key does to a service. */
export class KeyedClient {
  /** Told of each reading of the metrics. */
  onMetrics?: (read: (metric: string) => number) => void;

  constructor(
    private readonly url: string,
    private readonly key: string,
  ) {}

  /** A POST if there is a body, and else a GET. */
  send(
    path: string,
    body?: object | string,
    headers = {},
    signal = AbortSignal.timeout(GIVE_UP_MS),
  ): Promise<Response> {
    return fetch(this.url + path, {
      method: body ? 'POST' : 'GET',
      body: typeof body === 'object' ? JSON.stringify(body) : body,
      headers: { authorization: this.key, ...headers },
      signal,
    });
  }

  async json<T>(path: string, body?: object | string, headers = {}): Promise<T> {
    const response = await this.send(path, body, headers);
    check(response.ok, `${path.slice(0, 40)}: ${response.status}`);
    return (await response.json()) as T;
  }

  async submit(run: object, callbackUrl?: string): Promise<string> {
    return (await this.json<{ id: string }>('/v1/submissions', { run, callbackUrl })).id;
  }

  /** Sends a GET, and closes the connection. */
  async askAndLeave(path: string): Promise<void> {
    const socket = connect(Number(new URL(this.url).port), '127.0.0.1').on('error', () => {});
    await once(socket, 'connect');
    await new Promise((resolve) =>
      socket.write(`GET ${path} HTTP/1.1\r\nHost: load\r\nAuthorization: ${this.key}\r\n\r\n`, resolve),
    );
    socket.destroy();
  }

  async metric(name: string): Promise<number> {
    const text = await (await this.send('/metrics')).text();
    const read = (metric: string): number => Number(new RegExp(`^${metric} (\\S+)`, 'm').exec(text)?.[1]);
    this.onMetrics?.(read);
    return read(name);
  }
}

/** Resolves to how long it took for `isDone` to hold. */
export async function until(what: string, isDone: () => boolean | Promise<boolean>): Promise<number> {
  const startedAtMs = performance.now();
  while (!(await isDone())) {
    check(performance.now() - startedAtMs < GIVE_UP_MS, `${what} did not happen`);
    await sleep(20);
  }
  return performance.now() - startedAtMs;
}
