import { setTimeout as sleep } from 'node:timers/promises';
import type { RunAnswer } from '../src/core/jobs/answer-schemas.js';
import type { Peer } from './peers.js';
import { check, post, type Timed } from './support/client.js';
import { figure, geometricMean, median, printTable } from './support/figures.js';
import { HELLO, type Workload } from './support/programs.js';
import { memoryAboveIdleMb, memoryMb, withService } from './support/service.js';

/** Lets V8 finish compiling in the background, so that it does not take a core from what is timed next. */
const SETTLE_MS = 150;

export const settle = (): Promise<void> => sleep(SETTLE_MS);

export const timeWorkload = async (url: string, workload: Workload, extra = {}): Promise<number> =>
  (await runWorkload(url, workload, extra)).ms;

export async function runWorkload(url: string, workload: Workload, extra = {}): Promise<Timed<RunAnswer>> {
  const { name, program, input, machine, output, steps } = workload;
  const limits = { timeMs: 60_000 };
  const timed = await post(`${url}/v1/run`, {
    program,
    inputBase64: input.toString('base64'),
    machine,
    limits,
    ...extra,
  });
  const { body } = timed;
  const bytes = body.outputBase64 ? Buffer.from(body.outputBase64, 'base64') : Buffer.from(body.output ?? '');
  check(body.status === 'ok' && bytes.equals(output) && body.steps === (steps ?? body.steps), name);
  return timed;
}

/** Small runs only, so that no program which is timed later has been seen. */
export async function warm(url: string): Promise<void> {
  for (let count = 0; count < 300; count++) await post(`${url}/v1/run`, { program: `${HELLO.program} ${count}` });
  await sleep(5 * SETTLE_MS);
}

export async function speed(sets: Map<string, Workload[]>, peers: Peer[], rounds: number): Promise<void> {
  for (const [title, workloads] of sets) await timeSet(title, workloads, peers, rounds);
}

/** Each round has a new server: within a process, V8 would reuse the machine code of a module that it has seen. */
async function timeSet(title: string, workloads: Workload[], peers: Peer[], rounds: number): Promise<void> {
  const times = workloads.map(() => [[], ...peers.map(() => [])] as number[][]);
  for (let round = 0; round < rounds; round++) {
    await withService({}, async ({ url }) => {
      await warm(url);
      for (const [row, workload] of workloads.entries()) {
        times[row][0].push(await timeWorkload(url, workload));
        await settle();
        for (const [column, peer] of peers.entries()) times[row][column + 1].push(peer.time(workload) ?? Number.NaN);
        await settle();
      }
    });
  }

  const medians = times.map((row) => row.map(median));
  const ratios = peers.map((_, column) => medians.map((row) => row[0] / row[column + 1]));
  const known = (values: number[]): number[] => values.filter(Number.isFinite);
  const summary = (name: string, of: (values: number[]) => number): string[] => [
    name,
    '',
    ...ratios.flatMap((column) => ['', `**${figure(of(known(column)))}**`]),
  ];
  printTable(
    `Whole requests for ${title}, in ms (median of ${rounds})`,
    ['Program', 'Tapehead', ...peers.flatMap(({ name }) => [name, 'ratio'])],
    [
      ...workloads.map(({ name }, row) => [
        name,
        medians[row][0],
        ...peers.flatMap((_, column): (string | number)[] =>
          Number.isFinite(ratios[column][row]) ? [medians[row][column + 1], ratios[column][row]] : ['-', '-'],
        ),
      ]),
      ...(peers.length > 0
        ? [
            summary('Geometric mean', geometricMean),
            summary('Median', median),
            summary('Worst', (values) => Math.max(...values)),
          ]
        : []),
    ],
  );
}

export async function memory(workloads: Workload[]): Promise<void> {
  const largest = workloads.reduce((a, b) => (b.program.length > a.program.length ? b : a));
  await withService({}, async (service) => {
    await warm(service.url);
    const idleMb = memoryMb(service, 'VmRSS');
    const largestMb = await memoryAboveIdleMb(service, () => timeWorkload(service.url, largest));
    for (const workload of workloads) await timeWorkload(service.url, workload);
    printTable(
      'Resident memory of the whole process',
      ['When', 'MB'],
      [
        ['Idle', idleMb],
        [`Peak above idle for the largest program, ${largest.name}`, largestMb],
        ['Peak over all the programs', memoryMb(service, 'VmHWM')],
      ],
    );
  });
}
