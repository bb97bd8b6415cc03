import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { check } from '../support/client.js';
import { printTable } from '../support/figures.js';
import { memoryMb, type Started, withService } from '../support/service.js';
import { LARGEST, longest, post, type Random, type Sending, seeded, upload } from './largest.js';

const GREEDY_KEYS = ['greedy-key-number-1', 'greedy-key-number-2', 'greedy-key-number-3', 'greedy-key-number-4'];
const MODEST_KEY = 'the-modest-client-key';
const SENDERS_PER_KEY = 2;
/** A request that waits for its submission stands behind all that its key has sent before. */
const GIVE_UP_MS = 600_000;
const MODEST_PAUSE_MS = 100;
const BACK_OFF_MS = 500;
const SETTLE_MS = 45_000;
const SAFE_PART = 0.9;

export const MEMORY_KEYS = [...GREEDY_KEYS, MODEST_KEY].join();

/** Resolves to the status and the start of the answer. The rest is read and dropped. */
async function send(
  url: string,
  key: string,
  { method, path, body, headers }: Sending | { method: 'GET'; path: string; body?: undefined; headers?: undefined },
): Promise<[number, string]> {
  const signal = AbortSignal.timeout(GIVE_UP_MS);
  const outgoing = request(url + path, { method, headers: { ...headers, authorization: key }, signal });
  const [response] = (await once(outgoing.on('error', () => {}).end(body), 'response')) as [IncomingMessage];
  let head = '';
  for await (const chunk of response as AsyncIterable<Buffer>) head ||= chunk.toString('latin1', 0, 512);
  return [response.statusCode as number, head];
}

/** Starts the longest program on Piston's socket, and resolves when the service has closed that. */
async function converse(url: string, key: string): Promise<void> {
  const socket = new WebSocket(`${url}/api/v2/connect`, {
    headers: { authorization: key },
    handshakeTimeout: GIVE_UP_MS,
  });
  const init = { type: 'init', language: 'brainfuck', version: '*', files: [{ content: longest('[]') }] };
  socket.on('open', () => socket.send(JSON.stringify(init))).on('error', () => {});
  await new Promise((resolve) => socket.on('close', resolve));
}

async function beGreedy(
  url: string,
  key: string,
  random: Random,
  untilMs: number,
  seen: Map<number, number>,
): Promise<void> {
  const kinds = Object.keys(LARGEST);
  while (performance.now() < untilMs) {
    const kind = kinds[random(kinds.length + 1)];
    if (!kind) {
      await converse(url, key);
      continue;
    }
    let [status, head] = await send(url, key, LARGEST[kind](random));
    if (status === 202)
      [status, head] = await send(url, key, {
        method: 'GET',
        path: `/v1/submissions/${JSON.parse(head).id}?waitMs=5000`,
      });
    check(status < 500 || status === 503, `${kind}: ${head}`);
    seen.set(status, (seen.get(status) ?? 0) + 1);
    if (status === 503) await sleep(BACK_OFF_MS);
  }
}

/** Resolves to how many runs it sent, and how many of those were refused. */
async function beModest(url: string, isOver: () => boolean): Promise<[sent: number, refused: number]> {
  const run = post('/v1/run', { program: ',[.,]', input: 'a'.repeat(100_000) });
  let [sent, refused] = [0, 0];
  for (; !isOver(); sent++) {
    const [status, head] = await send(url, MODEST_KEY, run);
    if (status === 200) check(head.startsWith('{"status":"ok","output":"aaa'), head);
    else {
      refused++;
      console.error(`The modest client got ${status}: ${head}`);
    }
    await sleep(MODEST_PAUSE_MS);
  }
  return [sent, refused];
}

/** Sends the mix to a service that has `MEMORY_KEYS`, and says what its clients saw. */
export async function sendLargest(
  url: string,
  seconds: number,
  seed: number,
): Promise<{ answers: string; sent: number; refused: number }> {
  for (const key of GREEDY_KEYS) {
    const [status, head] = await send(url, key, upload(seeded(seed), 'large', 20, 1_000_000));
    check(status < 300 || status === 413, head);
  }
  const untilMs = performance.now() + 1000 * seconds;
  const seen = new Map<number, number>();
  let isOver = false;
  const senders = GREEDY_KEYS.flatMap((key) => Array<string>(SENDERS_PER_KEY).fill(key));
  const greedy = Promise.all(senders.map((key, at) => beGreedy(url, key, seeded(1000 * seed + at), untilMs, seen)));
  const [[sent, refused]] = await Promise.all([
    beModest(url, () => isOver),
    greedy.finally(() => {
      isOver = true;
    }),
  ]);
  const answers = [...seen].sort().map(([status, count]) => `${count} × ${status}`);
  return { answers: answers.join(', '), sent, refused };
}

/** Submissions go on after their senders have stopped. */
async function drained(url: string): Promise<void> {
  for (const untilMs = performance.now() + GIVE_UP_MS; performance.now() < untilMs; await sleep(1000)) {
    const metrics = await (await fetch(`${url}/metrics`, { headers: { authorization: MODEST_KEY } })).text();
    if (/^tapehead_backlog 0$/m.test(metrics)) return;
  }
}

async function underLimit(
  limitMb: number,
  service: Started,
  seconds: number,
  seed: number,
): Promise<(string | number)[]> {
  await sleep(5000);
  const idleMb = memoryMb(service, 'VmRSS');
  const { answers, sent, refused } = await sendLargest(service.url, seconds, seed);
  await drained(service.url);
  await sleep(SETTLE_MS);
  const peakMb = memoryMb(service, 'VmHWM');
  if (peakMb >= SAFE_PART * limitMb || refused > 0) process.exitCode = 1;
  const peak = `${Math.round(peakMb)} (${Math.round((100 * peakMb) / limitMb)}%)`;
  return [`${limitMb}`, idleMb, peak, memoryMb(service, 'VmRSS'), answers, `${refused} of ${sent}`];
}

/** It fails if a peak reaches 90% of the limit, or the modest client is refused. */
export async function memory(limitsMb: number[], seconds: number, seed: number): Promise<void> {
  const rows = [];
  for (const limitMb of limitsMb) {
    const environment = { API_KEYS: MEMORY_KEYS, MAX_MEMORY_BYTES: String(limitMb * 1e6) };
    rows.push(await withService(environment, (service) => underLimit(limitMb, service, seconds, seed)));
  }
  printTable(
    `Four keys send the largest permitted requests for ${seconds} s, with seed ${seed}`,
    ['Limit, MB', 'Idle', 'Peak', '45 s later', 'Their answers', "A fifth key's runs that were refused"],
    rows,
  );
}
