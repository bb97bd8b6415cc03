import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const MEGABYTE = 1e6;

export interface Started {
  process: ChildProcess;
  /** A scratch directory of its own. */
  directory: string;
  /** The first group of the pattern that said it was ready. */
  url: string;
}

/** Runs a process for as long as `use` takes. Its output goes to a file, as a service's would. */
export async function withProcess<T>(
  [file, ...args]: string[],
  ready: RegExp,
  env: NodeJS.ProcessEnv,
  use: (started: Started) => Promise<T>,
): Promise<T> {
  const directory = mkdtempSync(join(tmpdir(), 'tapehead-bench-'));
  const logFile = join(directory, 'log');
  const log = openSync(logFile, 'w');
  const child = spawn(file, args, {
    cwd: directory,
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', log, log],
  });
  closeSync(log);
  const exited = once(child, 'exit');
  try {
    for (let waitedMs = 0; waitedMs < 60_000 && child.exitCode === null; waitedMs += 50) {
      const match = ready.exec(readFileSync(logFile, 'utf8'));
      if (match) return await use({ process: child, directory, url: match[1] });
      await sleep(50);
    }
    throw new Error(`${file} did not start:\n${readFileSync(logFile, 'utf8')}`);
  } finally {
    child.kill('SIGKILL');
    await exited;
    rmSync(directory, { recursive: true });
  }
}

/** A new `tapehead serve` on loopback. Its rate limit is on, but too high to be reached. */
export function withService<T>(env: NodeJS.ProcessEnv, use: (started: Started) => Promise<T>): Promise<T> {
  return withProcess(
    [process.execPath, CLI, 'serve'],
    /Listening at ([^"]+)/,
    { PORT: '0', RATE_LIMIT: '1000000000', ...env },
    use,
  );
}

/** A `tapehead worker` on the store that the environment names. */
export function withWorker<T>(env: NodeJS.ProcessEnv, use: (started: Started) => Promise<T>): Promise<T> {
  return withProcess([process.execPath, CLI, 'worker'], /"Working"/, env, use);
}

/** From Linux's /proc, in MB: what is resident now, or the most that has been. NaN on other systems. */
export function memoryMb({ process: { pid } }: Pick<Started, 'process'>, which: 'VmRSS' | 'VmHWM'): number {
  if (process.platform !== 'linux') return Number.NaN;
  const kibibytes = new RegExp(`${which}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  return (Number(kibibytes) * 1024) / MEGABYTE;
}

/** How far `work` takes the process's memory above what it had. */
export async function memoryAboveIdleMb(started: Started, work: () => Promise<unknown>): Promise<number> {
  // Writing 5 resets the peak.
  if (process.platform === 'linux') writeFileSync(`/proc/${started.process.pid}/clear_refs`, '5');
  const idleMb = memoryMb(started, 'VmRSS');
  await work();
  return memoryMb(started, 'VmHWM') - idleMb;
}
