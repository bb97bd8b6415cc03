import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { describeIf, findCommand } from './needs.js';

export const CLI = fileURLToPath(new URL('../../dist/tapehead.cjs', import.meta.url));
export const QUICK_SERVICE = fileURLToPath(new URL('./quick-service.mjs', import.meta.url));
const REDIS_SERVER = findCommand('redis-server');

export const describeWithRedis = (name, suite) =>
  describeIf(REDIS_SERVER, 'redis-server is not on the PATH', name, suite);

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a process, and resolves once its output matches `ready`. */
async function startProcess(command, args, options, ready) {
  const child = spawn(command, args, options);
  const exited = once(child, 'exit');
  let output = '';
  const match = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        if (ready.test(output)) resolve(ready.exec(output));
      });
    }
    exited.then(() => reject(new Error(`${command} ended before it was ready:\n${output}`)), reject);
  });
  const stop = async (signal = 'SIGKILL') => {
    child.kill(signal);
    return (await exited)[0];
  };
  return { child, match, stop, output: () => output };
}

/**
 * `tapehead serve` or `tapehead worker` as a real process, which is killed when the test ends. It skips the warm-up and
 * has short leases, unless `entry` is `CLI`.
 */
export async function startTapehead(
  command,
  environment,
  { ready = /Listening at ([^"]+)|"Working"/, entry = QUICK_SERVICE } = {},
) {
  const env = { PATH: process.env.PATH, PORT: '0', WORKERS: '1', RATE_LIMIT: 'off', ...environment };
  const started = await startProcess(process.execPath, [entry, command], { env }, ready);
  onTestFinished(() => started.stop());
  return { ...started, url: started.match[1] };
}

export function runTapehead(args, { input = '', env = {}, cwd } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    input,
    cwd,
    env,
    timeout: 30_000,
    maxBuffer: 1e8,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** A Redis of the test's own, which keeps its data over a restart. */
async function startRedis(settings) {
  const port = await freePort();
  const directory = mkdtempSync(join(tmpdir(), 'tapehead-redis-'));
  const args = [
    '--port',
    port,
    '--bind',
    '127.0.0.1',
    '--dir',
    directory,
    '--save',
    '',
    '--appendonly',
    'yes',
    '--appendfsync',
    'always',
    ...settings,
  ];
  let running;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    start: async () => {
      running = await startProcess(REDIS_SERVER, args.map(String), {}, /Ready to accept connections/);
    },
    kill: () => running.stop(),
    signal: (name) => running.child.kill(name),
    remove: async () => {
      await running.stop();
      rmSync(directory, { recursive: true });
    },
  };
  await redis.start();
  return redis;
}

export async function redisForTest(...settings) {
  const redis = await startRedis(settings);
  onTestFinished(redis.remove);
  return redis;
}
