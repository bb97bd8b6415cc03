import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { runWorkload, settle, warm } from '../speed.js';
import { median, printTable } from '../support/figures.js';
import type { Workload } from '../support/programs.js';
import { withService } from '../support/service.js';
import { type Split, STAGES } from './stages.js';

async function profiledShares(): Promise<Split[]> {
  const script = fileURLToPath(new URL('profiled-runs.ts', import.meta.url));
  return JSON.parse((await promisify(execFile)(process.execPath, [...process.execArgv, script])).stdout);
}

/**
 * Times whole requests, and divides the part of each that the run's own clock reports by the shares in a profile of the
 * same run. The rest is reading the request, handing it to a thread and answering.
 */
export async function split(workloads: Workload[], rounds: number): Promise<void> {
  const measured = workloads.map((): number[][] => []);
  for (let round = 0; round < rounds; round++) {
    const shares = await profiledShares();
    await withService({}, async ({ url }) => {
      await warm(url);
      for (const [row, workload] of workloads.entries()) {
        const { ms, body } = await runWorkload(url, workload);
        measured[row].push([ms, ms - body.timeMs, ...STAGES.map((stage) => shares[row][stage] * body.timeMs)]);
        await settle();
      }
    });
  }
  printTable(
    `Where a request's time goes, in ms (median of ${rounds})`,
    ['Program', 'Request', 'Reading and answering', ...STAGES],
    workloads.map(({ name }, row) => [
      name,
      ...measured[row][0].map((_, column) => median(measured[row].map((round) => round[column]))),
    ]),
  );
}
