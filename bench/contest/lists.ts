import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client, type Filter } from '../../src/client/index.js';
import { check } from '../support/client.js';
import { figure, median, printTable } from '../support/figures.js';
import { withService } from '../support/service.js';
import { withSharedStores } from '../support/stores.js';
import { fill, SEEDED } from './fill.js';

const COPIES = 100;
const ROUNDS = 15;
const PAGE = 25;
const key = 'the-key-of-the-judge';
const FILTERS: Record<string, Filter> = {
  None: {},
  'The oldest batch': { labels: { batch: 'rejudge-0' } },
  'A user in the oldest batch': { labels: { batch: 'rejudge-0', user: '17' } },
  'A user': { labels: { user: '17' } },
  'A problem and a verdict': { problem: 'p3', verdict: 'accepted' },
  Queued: { state: 'queued' },
};

/** One kind of store, with ten thousand submissions and with a million. */
export interface StorePair {
  name: string;
  envs: NodeJS.ProcessEnv[];
}

export async function withFilledStores(use: (pairs: StorePair[]) => Promise<void>): Promise<void> {
  const folders = [0, 1].map(() => mkdtempSync(join(tmpdir(), 'tapehead-bench-')));
  await withSharedStores((small) =>
    withSharedStores(async (large) => {
      const pairs = [
        { name: 'SQLite', envs: folders.map((DATA_DIR) => ({ DATA_DIR })) },
        ...small.map(({ name, env }, index) => ({ name, envs: [env, large[index].env] })),
      ].map(({ name, envs }) => ({ name, envs: envs.map((env) => ({ ...env, API_KEYS: key, WORKERS: '1' })) }));
      for (const { envs } of pairs) for (const [index, env] of envs.entries()) await fill(env, index ? COPIES : 1);
      await use(pairs);
    }),
  ).finally(() => {
    for (const folder of folders) rmSync(folder, { recursive: true });
  });
}

/** The matches and the time on each side, and the ratio. */
async function compare(clients: Client[], filter: Filter): Promise<(string | number)[]> {
  const sides = clients.map((client) => ({ client, matches: '', times: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of sides) {
      const startedAtMs = performance.now();
      const { submissions, counts } = await side.client.page({ ...filter, limit: PAGE });
      side.times.push(performance.now() - startedAtMs);
      // A capped count is only a lower bound.
      const least = Math.min(counts.done, PAGE);
      check(
        counts.capped ? submissions.length >= least : submissions.length === least,
        `a page of ${JSON.stringify(filter)}`,
      );
      side.matches = counts.capped ? 'capped' : counts.done.toLocaleString('en');
    }
  }
  const [smallMs, largeMs] = sides.map(({ times }) => median(times));
  return [sides.map(({ matches }) => matches).join(', '), `${figure(smallMs)}, ${figure(largeMs)}`, largeMs / smallMs];
}

export async function measureLists(pairs: StorePair[]): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const { name, envs } of pairs) {
    await withService(envs[0], (small) =>
      withService(envs[1], async (large) => {
        const clients = [small, large].map(({ url }) => new Client({ url, key, retries: 0 }));
        for (const [what, filter] of Object.entries(FILTERS))
          rows.push([name, what, ...(await compare(clients, filter))]);
      }),
    );
  }
  printTable(
    `A page of ${PAGE} with its counts, among ${SEEDED} submissions and among ${COPIES * SEEDED}`,
    ['Store', 'Filter', 'Matches', 'ms', 'ratio'],
    rows,
  );
}

export const lists = (): Promise<void> => withFilledStores(measureLists);
