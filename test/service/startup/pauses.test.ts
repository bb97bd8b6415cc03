import { setTimeout as sleep } from 'node:timers/promises';
import supertest from 'supertest';
import { expect, test } from 'vitest';
import { startTapehead } from '../../support/processes.js';
import { ECHO, ENDLESS, endless, eventually, scratchDirectory } from '../../support/server.js';

const submit = async ({ url }, run) => (await supertest(url).post('/v1/submissions').send({ run }).expect(202)).body.id;
const get = async ({ url }, id, waitMs = 0) =>
  (await supertest(url).get(`/v1/submissions/${id}?waitMs=${waitMs}`)).body;

test('a run is not given the time limit for a pause of its process', async () => {
  const server = await startTapehead('serve', { DATA_DIR: scratchDirectory() });
  // Steps for about a tenth of the time limit on this machine, as loaded as it is now.
  const { steps } = (await supertest(server.url).post('/v1/run').send(endless(300))).body;
  const id = await submit(server, { program: ENDLESS, limits: { steps, timeMs: 3000 } });
  await eventually(async () => (await get(server, id)).state).not.toBe('queued');
  server.child.kill('SIGSTOP');
  await sleep(3100);
  server.child.kill('SIGCONT');
  expect((await get(server, id, 30_000)).result).toMatchObject({ status: 'step_limit', steps });
});

test('five kills of the process fail neither the submission that ran, nor those that waited', {
  timeout: 180_000,
}, async () => {
  const environment = { DATA_DIR: scratchDirectory() };
  let server = await startTapehead('serve', environment);
  const ids = [await submit(server, endless(60_000)), await submit(server, ECHO), await submit(server, ECHO)];
  for (let kills = 0; kills < 5; kills++) {
    await eventually(async () => (await supertest(server.url).get('/metrics')).text).toContain('tasks_running 1');
    await server.stop();
    server = await startTapehead('serve', environment);
  }
  await supertest(server.url).delete(`/v1/submissions/${ids[0]}`).expect(200);
  for (const id of ids.slice(1)) expect((await get(server, id, 30_000)).state).toBe('done');
});
