import autocannon from 'autocannon';
import { check } from './client.js';
import { median, percentile } from './figures.js';

export const CONNECTIONS = 32;

export interface Rate {
  perSecond: number;
  p50Ms: number;
  p99Ms: number;
}

/** The clock stops when `finish` resolves. */
export async function flood(
  url: string,
  amount: number,
  body: () => object,
  expected: string,
  finish?: () => Promise<void>,
): Promise<Rate> {
  const latencies: number[] = [];
  let lastAnswerAtMs = 0;
  let wrong = 0;
  const startedAtMs = performance.now();
  const finished = new Promise<void>((resolve, reject) => {
    const onResponse = (_status: number, answer: string): void => {
      if (!answer.includes(expected)) wrong++;
    };
    const requests: autocannon.Request[] = [
      {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        setupRequest: (request) => ({ ...request, body: JSON.stringify(body()) }),
        onResponse,
      },
    ];
    autocannon({ url, connections: CONNECTIONS, amount, requests, sampleInt: 20 }, (error) =>
      error ? reject(error) : resolve(),
    ).on('response', (_client, _status, _bytes, ms) => {
      latencies.push(ms);
      lastAnswerAtMs = performance.now();
    });
  });
  await finished;
  await finish?.();
  check(wrong === 0 && latencies.length === amount, `${wrong} answers from ${url}`);
  const ms = (finish ? performance.now() : lastAnswerAtMs) - startedAtMs;
  return { perSecond: (1000 * amount) / ms, p50Ms: median(latencies), p99Ms: percentile(latencies, 0.99) };
}
