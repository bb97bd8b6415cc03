import { availableParallelism } from 'node:os';
import { timeWorkload, warm } from './speed.js';
import { median, printTable } from './support/figures.js';
import type { Workload } from './support/programs.js';
import { withService } from './support/service.js';

/** The mix is the programs with this many commands. Chosen by size, it is the same however fast the service is. */
const MIN_COMMANDS = 2000;
const MAX_COMMANDS = 100_000;
const PASSES = 3;

/**
 * The same work as a program that neither the service's cache nor V8's has seen. A skipped loop goes in front, and
 * each `]` gets two more steps, at a place that differs with `serial`, so the compiled code differs too.
 */
function disguise(workload: Workload, serial: number): Workload {
  let closes = 0;
  const padded = workload.program.replaceAll(']', (close) =>
    (closes++ + serial) % PASSES === 0 ? `><${close}` : close,
  );
  return { ...workload, program: `[${'.'.repeat(serial)}]${padded}`, steps: undefined };
}

/** Requests a second with every worker busy, where nothing compiles in the background for free. */
export async function mix(workloads: Workload[], rounds: number): Promise<void> {
  const midSize = workloads.filter(({ program }) => {
    const commands = program.replace(/[^-+<>.,[\]]/g, '').length;
    return commands >= MIN_COMMANDS && commands <= MAX_COMMANDS;
  });
  const chosen = midSize.length > 0 ? midSize : workloads;
  const connections = 2 * availableParallelism();
  const rates: number[] = [];
  for (let round = 0; round < rounds; round++) {
    await withService({}, async ({ url }) => {
      await warm(url);
      const waiting = Array.from({ length: PASSES }, (_, pass) => chosen.map((one) => disguise(one, pass))).flat();
      const startedAtMs = performance.now();
      const send = async (): Promise<void> => {
        for (let next = waiting.shift(); next; next = waiting.shift()) await timeWorkload(url, next);
      };
      await Promise.all(Array.from({ length: connections }, send));
      rates.push((1000 * PASSES * chosen.length) / (performance.now() - startedAtMs));
    });
  }
  printTable(
    `Mid-size programs, each new, on ${connections} connections (median of ${rounds})`,
    ['What', 'a second'],
    [[`A mix of ${chosen.length} programs`, median(rates)]],
  );
}
