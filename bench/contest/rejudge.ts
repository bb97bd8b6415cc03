import { setTimeout as sleep } from 'node:timers/promises';
import { Client, type SubmissionRequest } from '../../src/client/index.js';
import { ALL_STEPS, check } from '../support/client.js';
import { median, printTable } from '../support/figures.js';
import { ENDLESS } from '../support/programs.js';
import { withService } from '../support/service.js';
import { withSharedStores } from '../support/stores.js';

const REJUDGED = 5000;
const AT_ONCE = 50;
const TEST_MS = 500;
const LIVE = 20;
const BURST = 10;
const key = 'the-key-of-the-judge';
const labels = { batch: 'rejudge' };
const cases = [...'0123456789'].map((input) => ({ input, expectedOutput: input }));
const LOW: SubmissionRequest = {
  judge: { problem: 'echo', program: ENDLESS, limits: { timeMs: TEST_MS, steps: ALL_STEPS } },
  priority: 'low',
  labels,
};

const together = <T>(length: number, work: () => Promise<T>): Promise<T[]> => Promise.all(Array.from({ length }, work));

async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const startedAtMs = performance.now();
  await work();
  return performance.now() - startedAtMs;
}

async function measure(client: Client): Promise<number[]> {
  const live = async (): Promise<void> => {
    const { result } = await client.submit({ judge: { problem: 'echo', program: ',[.,]' } }, { waitMs: 60_000 });
    check(result?.verdict === 'accepted', 'a live submission');
  };
  await client.putProblem('echo', { cases, feedback: 'none' });
  const idle: number[] = [];
  while (idle.length < LIVE) idle.push(await timeOf(live));

  for (let sent = 0; sent < REJUDGED; sent += AT_ONCE) await together(AT_ONCE, () => client.submit(LOW));
  const behind: number[] = [];
  // They arrive at evenly spread moments of a low test.
  while (behind.length < LIVE)
    behind.push(await sleep(TEST_MS * (0.5 + behind.length / LIVE)).then(() => timeOf(live)));
  await sleep(TEST_MS / 2);
  const burstMs = await timeOf(() => together(BURST, live));
  const cancelMs = await timeOf(async () => check((await client.cancel({ labels })).cancelled > 0, 'cancelling'));
  const worstMs = Math.max(...behind);
  return [median(idle), median(behind), worstMs, (worstMs - median(idle)) / TEST_MS, burstMs, cancelMs];
}

export function rejudge(): Promise<void> {
  return withSharedStores(async (shared) => {
    const rows: (string | number)[][] = [];
    for (const { name, env } of [{ name: 'SQLite', env: {} }, ...shared]) {
      const figures = await withService({ ...env, API_KEYS: key, WORKERS: '1' }, ({ url }) =>
        measure(new Client({ url, key, retries: 0 })),
      );
      rows.push([name, ...figures]);
    }
    printTable(
      `From sending a live submission to its verdict, in ms, behind ${REJUDGED} low ones whose tests take ${TEST_MS} ms`,
      ['Store', 'Idle', 'Median', 'Worst', 'Worst wait, in tests', `${BURST} at once`, 'Cancelling the rest'],
      rows,
    );
  });
}
