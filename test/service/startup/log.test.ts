import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../support/databases.js';
import { describeIf } from '../../support/needs.js';
import { QUICK_SERVICE } from '../../support/processes.js';
import { eventually, scratchDirectory } from '../../support/server.js';

async function start(stdout) {
  const url = `http://127.0.0.1:${await freePort()}`;
  const env = { PORT: new URL(url).port, WORKERS: '1', LOG_LEVEL: 'debug', DATA_DIR: scratchDirectory() };
  const child = spawn(process.execPath, [QUICK_SERVICE, 'serve'], { env, stdio: ['ignore', stdout, 'inherit'] });
  onTestFinished(() => child.kill('SIGKILL'));
  const get = async (path) => (await fetch(url + path)).text();
  await eventually(() => get('/healthz').catch(() => '')).toContain('ok');
  const dropped = async () => Number(/^tapehead_log_lines_dropped_total (\d+)/m.exec(await get('/metrics'))[1]);
  return { child, get, dropped, stop: async () => (await once(child.kill() && child, 'exit'))[0] };
}

describeIf(existsSync('/dev/full'), 'there is no /dev/full', 'a log that cannot be written', () => {
  test.each(['its disk is full', 'its reader has gone'])('is dropped and counted when %s', async (what) => {
    const full = openSync('/dev/full', 'w');
    onTestFinished(() => closeSync(full));
    const { child, dropped, stop } = await start(what === 'its disk is full' ? full : 'pipe');
    child.stdout?.destroy();
    await eventually(dropped).toBeGreaterThan(0);
    expect(await stop()).toBe(0);
  });

  test('holds up neither requests nor the end when its reader has stalled', async () => {
    const { child, get, stop } = await start('pipe');
    child.stdout.pause();
    // Their lines are more than the pipe and its reader buffer.
    for (let round = 0; round < 60; round++) await Promise.all(Array.from({ length: 40 }, () => get('/healthz')));
    expect(await stop()).toBe(0);
  });
});
