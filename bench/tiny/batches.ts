import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BatchAnswer } from '../../src/client/index.js';
import { check, post } from '../support/client.js';
import { median, printTable } from '../support/figures.js';
import { flood } from '../support/flood.js';
import { HELLO } from '../support/programs.js';
import { withService } from '../support/service.js';
import { randomPrograms, START_CELL } from './random-programs.js';

const RUNS = 100_000;
const SINGLE_RUNS = 10_000;
const options = { machine: { startCell: START_CELL }, limits: { steps: 2000, outputBytes: 100 } };
const keyed = (key: string) => ({ authorization: `Bearer ${key}` });

/** Parsing the answer would hold up the other client, which shares this process. */
async function postAndDiscard(url: string, bytes: Buffer): Promise<void> {
  const [answer] = await once(request(url, { method: 'POST', headers: keyed('a') }).end(bytes), 'response');
  check(answer.statusCode === 200, 'a batch');
  await once(answer.resume(), 'end');
}

/** How long another client's runs take for as long as `work` does. */
async function bystander(url: string, work: Promise<unknown>): Promise<number[]> {
  let isOver = false;
  void work.finally(() => (isOver = true));
  const times: number[] = [];
  for (await sleep(10); !isOver; await sleep(10))
    times.push((await post(`${url}/v1/run`, { program: HELLO.program }, keyed('b'))).ms);
  return times;
}

export async function batches(rounds: number): Promise<void> {
  const programs = randomPrograms(RUNS);
  const batchRate = async (url: string): Promise<number> => {
    const { body, ms } = await post<BatchAnswer>(`${url}/v1/batch`, { programs, ...options }, keyed('a'));
    check(body.results.length === RUNS && body.results.every(([{ status }]) => status !== 'skipped'), 'a batch');
    return (1000 * RUNS) / ms;
  };
  let next = 0;
  const single = (): object => ({ program: programs[next++ % RUNS], ...options });
  const rates: number[][] = [];
  await withService({}, async ({ url }) => {
    // The first round warms up.
    while (rates.length <= rounds)
      rates.push([await batchRate(url), (await flood(`${url}/v1/run`, SINGLE_RUNS, single, '"steps"')).perSecond]);
  });
  const waits = await withService({ API_KEYS: 'a,b' }, async ({ url }) => {
    const bytes = Buffer.from(JSON.stringify({ programs, ...options }));
    await postAndDiscard(`${url}/v1/batch`, bytes);
    return bystander(url, postAndDiscard(`${url}/v1/batch`, bytes));
  });
  const [inBatch, alone] = [0, 1].map((column) => median(rates.slice(1).map((round) => round[column])));
  printTable(
    `Random programs over HTTP (median of ${rounds})`,
    ['Runs a second in a batch', 'As single requests', 'ratio', "Another key's run meanwhile, median ms", 'Worst'],
    [[inBatch, alone, inBatch / alone, median(waits), Math.max(...waits)]],
  );
}
