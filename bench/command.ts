import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { run, start } from '../src/index.js';
import { check } from './support/client.js';
import { median, printTable } from './support/figures.js';
import { HELLO, type Workload } from './support/programs.js';
import { memoryMb } from './support/service.js';

const BIN = fileURLToPath(new URL('../dist/tapehead.cjs', import.meta.url));
const STARTS = 100;
const MEGABYTE = Buffer.alloc(1e6, 'x');

function msOf(work: () => unknown): number {
  const startedAtMs = performance.now();
  work();
  return performance.now() - startedAtMs;
}

/** It is timed from a small process with no variables. Forking this large one would add the same to both, and flatter the ratio. */
function startUp(): [number, number] {
  const script = `
    const { spawnSync } = require('node:child_process');
    const time = (words) => {
      const startedAtMs = performance.now();
      return [String(spawnSync(process.execPath, words).stdout), performance.now() - startedAtMs];
    };
    console.log(JSON.stringify(Array.from({ length: ${STARTS} }, () => [time(['-e', '0']), time(process.argv.slice(1))])));`;
  const { stdout } = spawnSync(process.execPath, ['-e', script, BIN, '-e', HELLO.program], { env: {} });
  const rounds: [output: string, ms: number][][] = JSON.parse(String(stdout));
  check(
    rounds.every(([, [output]]) => output === HELLO.output),
    'the command',
  );
  return [median(rounds.map(([[, ms]]) => ms)), median(rounds.map(([, [, ms]]) => ms))];
}

/** The peak memory of echoing so many megabytes. */
async function echoMb(megabytes: number): Promise<number> {
  const child = spawn(process.execPath, [BIN, '-e', ',[.,]']);
  let bytes = 0;
  child.stdout.on('data', (chunk) => {
    bytes += chunk.length;
  });
  Readable.from(Array(megabytes).fill(MEGABYTE)).pipe(child.stdin, { end: false });
  while (bytes < megabytes * MEGABYTE.length && child.exitCode === null) await sleep(20);
  const peakMb = memoryMb({ process: child }, 'VmHWM');
  child.stdin.end();
  await once(child, 'close');
  return peakMb;
}

/** The whole run, the same with checkpoints, and a step back from places near its middle. */
function stepping({ program, input, machine }: Workload): number[] {
  const options = { input, machine, limits: { timeMs: Infinity } };
  const [whole, recorded, back]: number[][] = [[], [], []];
  for (let round = 0; round < 3; round++) {
    whole.push(msOf(() => run(program, options)));
    const moved = start(program, options);
    recorded.push(msOf(() => moved.resume()));
    for (let place = 0; place < 10; place++) {
      moved.goTo(Math.floor(moved.furthestSteps * (0.49 + 0.002 * place)));
      back.push(msOf(() => moved.step(-1)));
    }
  }
  return [whole, recorded, back].map(median);
}

export async function command(workload: Workload): Promise<void> {
  const [wholeMs, recordedMs, backMs] = stepping(workload);
  const pairs: [string, number, number][] = [
    ['Hello World by the command, against `node -e 0`: ms', ...startUp()],
    ['`,[.,]` on 1 GB, against 100 MB: peak MB', await echoMb(100), await echoMb(1000)],
    [`${workload.name} with checkpoints, against without: ms`, wholeMs, recordedMs],
    ['A step back from its middle, against the whole run: ms', wholeMs, backMs],
  ];
  printTable(
    'The command and the library',
    ['What', 'Base', 'With it', 'ratio'],
    pairs.map(([name, base, measured]) => [name, base, measured, (measured / base).toPrecision(3)]),
  );
}
