import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import { check } from '../support/client.js';
import { figure, printTable } from '../support/figures.js';
import { memoryMb, type Started } from '../support/service.js';
import { exchange } from './exchange.js';
import { KINDS, type Kind, kindOf } from './mix.js';

const CLIENTS = 7;
const CALIBRATION_MS = 20_000;
const MEMORY_SPANS = 10;
const OUTCOMES = ['right', 'refused', 'left', 'wrong'] as const;
type Outcome = (typeof OUTCOMES)[number];

async function attempt(url: string, serial: number, manner: Kind['manner']): Promise<Outcome> {
  const kind = kindOf(serial);
  try {
    const heard = await exchange(`${url}/v1/run`, kind.body(serial), { ...manner, client: 2 + (serial % CLIENTS) });
    if (heard.status === 429 || heard.status === 503) return 'refused';
    if (heard.status === 200 && kind.isRight(heard, serial)) return 'right';
    console.error(`${kind.name}: ${heard.status} ${heard.head.slice(0, 200)}`);
  } catch (error) {
    if (manner?.leaveAfterMs) return 'left';
    console.error(`${kind.name}: ${error}`);
  }
  return 'wrong';
}

/** Requests a second of this mix, with just enough under way to keep every thread busy, and nobody slow. */
async function capacity(url: string): Promise<number> {
  let serial = 0;
  const untilMs = performance.now() + CALIBRATION_MS;
  const keepBusy = async (): Promise<void> => {
    while (performance.now() < untilMs)
      await attempt(url, ++serial, { ...kindOf(serial).manner, sendOverMs: 0, readAfterMs: 0 });
  };
  await Promise.all(Array.from({ length: 2 * (availableParallelism() + 1) }, keepBusy));
  return (1000 * serial) / CALIBRATION_MS;
}

/** Sends the mix at a fixed pace of twice the capacity, whatever comes back. */
export async function overload(service: Started, seconds: number): Promise<void> {
  const perSecond = 2 * (await capacity(service.url));
  const counts = new Map(KINDS.map((kind) => [kind, { right: 0, refused: 0, left: 0, wrong: 0 }]));
  const peaksMb = Array<number>(MEMORY_SPANS).fill(0);
  // On a thread of its own, so that the generator's work does not count as the service's delay.
  const health = autocannon({
    url: `${service.url}/healthz`,
    connections: 1,
    connectionRate: 20,
    duration: seconds,
    workers: 1,
    ignoreCoordinatedOmission: true,
  });

  const attempts: Promise<unknown>[] = [];
  const startedAtMs = performance.now();
  for (let serial = 0; serial < perSecond * seconds; serial++) {
    await sleep(Math.max(0, startedAtMs + (1000 * serial) / perSecond - performance.now()));
    const kind = kindOf(serial);
    attempts.push(
      attempt(service.url, serial, kind.manner).then(
        (outcome) => (counts.get(kind) as Record<Outcome, number>)[outcome]++,
      ),
    );
    const span = Math.floor((MEMORY_SPANS * serial) / (perSecond * seconds));
    peaksMb[span] = Math.max(peaksMb[span], memoryMb(service, 'VmRSS'));
  }
  await Promise.all(attempts);
  const { latency, errors, non2xx } = await health;

  printTable(
    `${seconds} s at twice capacity: ${figure(perSecond)} requests a second from ${CLIENTS} clients`,
    ['Kind', 'Right answer', '429 or 503', 'Left', 'Anything else'],
    [...counts].map(([{ name }, count]) => [name, ...OUTCOMES.map((outcome) => count[outcome].toLocaleString('en'))]),
  );
  console.log(
    `\n/healthz: p50 ${latency.p50} ms, p99 ${latency.p99} ms, worst ${latency.max} ms, ${errors + non2xx} failed`,
  );
  console.log(
    `Resident memory, peak of each tenth, in MB: ${peaksMb.map(figure).join(', ')}; peak of all ${figure(memoryMb(service, 'VmHWM'))}`,
  );
  check(
    [...counts.values()].every(({ wrong }) => wrong === 0),
    'some requests got neither a right answer nor a refusal',
  );
}
