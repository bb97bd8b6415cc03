import supertest from 'supertest';
import { expect, test } from 'vitest';
import { DEFAULT_BOUNDS } from '../../../src/core/jobs/bounds.js';
import { buildRunJob } from '../../../src/core/jobs/build.js';
import { newWork } from '../../../src/service/wire-formats/new-work.js';
import { databaseForTest, describeWithPostgres } from '../../support/postgres.js';
import { runTapehead, startTapehead } from '../../support/processes.js';
import { bearer, ECHO, eventually } from '../../support/server.js';
import { openStoreAt } from '../../support/stores.js';

test('a worker needs a shared store', () => {
  expect(runTapehead(['worker'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/REDIS_URL must be set, or else POSTGRES_URL/),
  });
});

describeWithPostgres('a worker', () => {
  test('runs submissions, is listed while it lives, and serves its health and metrics', async () => {
    const environment = { POSTGRES_URL: await databaseForTest(), WORKER_PORT: '0', API_KEYS: 'key' };
    const worker = await startTapehead('worker', environment, { ready: /"port":(\d+).*"Working"/ });
    const http = supertest(`http://127.0.0.1:${worker.url}`);
    for (const path of ['/healthz', '/readyz']) await http.get(path).expect(200, { status: 'ok' });
    await http.get('/metrics').expect(401);
    await http.post('/v1/run').set(bearer('key')).expect(404);

    const { add, activity } = await openStoreAt(environment);
    await add('a', newWork(buildRunJob(ECHO, DEFAULT_BOUNDS)));
    await eventually(async () => (await http.get('/metrics').set(bearer('key'))).text).toMatch(/jobs_total.*"ok"} 1/);
    expect(await activity.processes()).toMatchObject([{ role: 'worker', threads: 1 }]);
    expect([await worker.stop('SIGTERM'), await activity.processes()]).toEqual([0, []]);
  });
});
