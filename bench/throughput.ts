import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import autocannon from 'autocannon';
import { check, post } from './support/client.js';
import { median, percentile, printTable } from './support/figures.js';
import { HELLO } from './support/programs.js';
import { withProcess, withService } from './support/service.js';
import { type SharedStore, withSharedStores } from './support/stores.js';

const CONNECTIONS = 32;
const REQUESTS = 10_000;
const EMPTY_SERVER = [
  process.execPath,
  '--import',
  import.meta.resolve('tsx'),
  fileURLToPath(new URL('./support/empty-server.ts', import.meta.url)),
];

const [EMPTY, RUNS] = ['An empty Piscina task behind Fastify', 'Small runs'];
const submissionsOn = (store: string): string => `Submissions taken and finished, ${store}`;
const SQLITE = submissionsOn('SQLite');
/** What each row is a ratio of. A shared store's is of SQLite's. */
const BASES: Record<string, [row: string, name: string]> = {
  [RUNS]: [EMPTY, 'the empty task'],
  [SQLITE]: [RUNS, 'small runs'],
};

interface Rate {
  perSecond: number;
  p50Ms: number;
  p99Ms: number;
}

let serial = 0;
/** Never the same twice, also in its commands. */
const smallRun = (): object => ({
  program: HELLO.program + (serial++).toString(2).replaceAll('0', '>').replaceAll('1', '+'),
});

/** The clock stops when `finish` resolves. */
async function flood(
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

export async function floodSubmissions(url: string, amount: number): Promise<Rate> {
  const drained = async (): Promise<void> => {
    for (let polls = 0; !(await (await fetch(`${url}/metrics`)).text()).includes('\ntapehead_backlog 0\n'); polls++) {
      check(polls < 1200, 'the backlog does not drain');
      await sleep(100);
    }
  };
  const rate = await flood(`${url}/v1/submissions`, amount, () => ({ run: smallRun() }), '"queued"', drained);
  const { id } = (await post<{ id: string }>(`${url}/v1/submissions`, { run: smallRun() })).body;
  check((await (await fetch(`${url}/v1/submissions/${id}?waitMs=5000`)).text()).includes(HELLO.output), 'a submission');
  return rate;
}

/** Takes turns between the contenders, after a round each to warm up. */
async function race(contenders: Record<string, () => Promise<Rate>>, rounds: number): Promise<Map<string, Rate>> {
  const rates = new Map(Object.keys(contenders).map((name) => [name, [] as Rate[]]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, measure] of Object.entries(contenders)) rates.get(name)?.push(await measure());
  }
  const middle = (all: Rate[]): Rate => all.slice(1).sort((a, b) => a.perSecond - b.perSecond)[rounds >> 1];
  return new Map([...rates].map(([name, all]) => [name, middle(all)]));
}

export async function throughput(rounds: number): Promise<void> {
  const roomy = { MAX_BACKLOG: String(2 * REQUESTS) };
  const measure = ([store, ...rest]: SharedStore[], onShared = {}): Promise<Map<string, Rate>> => {
    if (store)
      return withService({ ...roomy, ...store.env }, ({ url }) =>
        measure(rest, { ...onShared, [submissionsOn(store.name)]: () => floodSubmissions(url, REQUESTS) }),
      );
    return withProcess(EMPTY_SERVER, /Listening at (\S+)/, {}, (empty) =>
      withService(roomy, ({ url }) =>
        race(
          {
            [EMPTY]: () => flood(`${empty.url}/v1/run`, REQUESTS, smallRun, '"ok"'),
            [RUNS]: () => flood(`${url}/v1/run`, REQUESTS, smallRun, HELLO.output),
            [SQLITE]: () => floodSubmissions(url, REQUESTS),
            ...onShared,
          },
          rounds,
        ),
      ),
    );
  };
  const rates = await withSharedStores(measure);

  printTable(
    `Small requests, each program different, on ${CONNECTIONS} connections (median of ${rounds})`,
    ['What', 'a second', 'p50 ms', 'p99 ms', 'ratio'],
    [...rates].map(([name, { perSecond, p50Ms, p99Ms }]) => {
      const [base, baseName] = BASES[name] ?? [SQLITE, 'SQLite'];
      const ratio = perSecond / (rates.get(base) as Rate).perSecond;
      return [name, perSecond, p50Ms, p99Ms, name === EMPTY ? '' : `${ratio.toFixed(2)} of ${baseName}`];
    }),
  );
}
