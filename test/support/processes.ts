import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { REDIS_SERVER, startRedis } from './databases.js';
import { describeIf } from './needs.js';

export const CLI = fileURLToPath(new URL('../../dist/tapehead.cjs', import.meta.url));
export const QUICK_SERVICE = fileURLToPath(new URL('./quick-service.mjs', import.meta.url));

export const describeWithRedis = (name, suite) =>
  describeIf(REDIS_SERVER, 'redis-server is not on the PATH', name, suite);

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

/** A Redis of the test's own. Each setting is a line of `redis.conf`. */
export async function redisForTest(...settings) {
  const redis = await startRedis(...settings);
  onTestFinished(redis.remove);
  return redis;
}
