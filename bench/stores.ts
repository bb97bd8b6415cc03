import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_BOUNDS } from '../src/core/jobs/bounds.js';
import { buildRunJob } from '../src/core/jobs/build.js';
import { readConfig } from '../src/service/config/config.js';
import { openStore } from '../src/service/startup/open-store.js';
import type { Store } from '../src/service/store/store.js';
import { createLogger } from '../src/service/system/log.js';
import { newWork } from '../src/service/wire-formats/new-work.js';
import { check, post } from './support/client.js';
import { printTable } from './support/figures.js';
import { ENDLESS, HELLO } from './support/programs.js';
import { withService, withWorker } from './support/service.js';
import { cpuMs, type SharedStore, withSharedStores } from './support/stores.js';
import { floodSubmissions } from './throughput.js';

const SINGLES = 300;
const FLOODED = 5000;
const LONG_RUNS = 24;
const LONG_RUN = { program: ENDLESS, limits: { steps: 1e9 } };

/** The database's CPU time for each submission: when they come one by one, and in a flood, where they share calls. */
function costs({ env, server }: SharedStore): Promise<number[]> {
  return withService(env, async ({ url }) => {
    const costMs = async (count: number, work: () => Promise<unknown>): Promise<number> => {
      const beforeMs = cpuMs(server);
      await work();
      return (cpuMs(server) - beforeMs) / count;
    };
    const oneByOne = async (): Promise<void> => {
      for (let count = 0; count < SINGLES; count++) {
        const { id } = (await post<{ id: string }>(`${url}/v1/submissions`, { run: { program: HELLO.program } })).body;
        const shown = await (await fetch(`${url}/v1/submissions/${id}?waitMs=5000`)).text();
        check(shown.includes(HELLO.output), 'a submission');
      }
    };
    await floodSubmissions(url, 1000);
    return [await costMs(SINGLES, oneByOne), await costMs(FLOODED, () => floodSubmissions(url, FLOODED))];
  });
}

/** Long runs a second. They go straight into the store, since a server would run some itself. */
async function longRunRate(store: Store, count = LONG_RUNS): Promise<number> {
  const startedAtMs = performance.now();
  for (let added = 0; added < count; added++) {
    const work = newWork(buildRunJob(LONG_RUN, DEFAULT_BOUNDS));
    await store.submissions.add({ id: crypto.randomUUID(), owner: '', client: 'a', api: 'v1', ...work });
  }
  while ((await store.usage()).backlog > 0) await sleep(20);
  return (1000 * count) / (performance.now() - startedAtMs);
}

async function scaling({ env }: SharedStore): Promise<number[]> {
  const store = await openStore(readConfig(env), 5000, async () => [], createLogger('warn'), console.error);
  const warmRate = (): Promise<number> => longRunRate(store, 6).then(() => longRunRate(store));
  const oneThread = { ...env, WORKERS: '1' };
  return withWorker(oneThread, async () => [await warmRate(), await withWorker(oneThread, warmRate)]).finally(
    store.close,
  );
}

export function stores(): Promise<void> {
  return withSharedStores(async (all) => {
    const rows: (string | number)[][] = [];
    for (const store of all) {
      const [one, two] = await scaling(store);
      rows.push([store.name, ...(await costs(store)), one, two, two / one]);
    }
    printTable(
      "The database's CPU time for a small submission, and long runs on workers of one thread",
      ['Store', 'ms, one by one', 'ms, in a flood', 'runs a second, 1 worker', '2 workers', 'ratio'],
      rows,
    );
  });
}
