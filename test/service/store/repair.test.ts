import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { databaseForTest, describeWithPostgres, query } from '../../support/postgres.js';
import { describeWithRedis, redisForTest } from '../../support/processes.js';
import { eventually } from '../../support/server.js';
import { DONE, namesOf, openStoreAt } from '../../support/stores.js';

/** `place` gives a store's environment, a way to lose all of BullMQ's jobs, and a count of what BullMQ keeps. */
function suite(place) {
  test('records whose jobs are lost get new ones, in their order', async () => {
    const { environment, loseJobs } = await place();
    const { add, claim, sweep } = await openStoreAt(environment, { leaseMs: 1000 });
    for (const name of ['a1', 'a2']) await add(name);
    await Promise.all(['a3', 'a4'].map((name) => add(name)));
    await claim(1);
    await loseJobs();
    await add('a5');
    await sweep();
    expect(namesOf((await claim(9)).map(({ submission }) => submission))).toBe('a1 a2 a3 a4 a5');
  });

  test('a cancelled backlog does not stand before the next submission', async () => {
    const { add, claimNames, submissions } = await openStoreAt((await place()).environment);
    const ids = [];
    for (let count = 0; count < 20; count++) ids.push(...(await Promise.all([add('a'), add('a')])));
    await add('a-next');
    await Promise.all(ids.map((id) => submissions.finish({ id }, { state: 'cancelled' })));
    expect(await claimNames(1)).toBe('a-next');
  });

  test('BullMQ keeps nothing of a client that has gone, and the client can come back', async () => {
    const { environment, kept } = await place();
    const { add, claim, claimNames, submissions, sweep } = await openStoreAt(environment, { leaseMs: 200 });
    await add('a1');
    await submissions.finish((await claim(1))[0].lock, DONE);
    expect(await kept()).toBeGreaterThan(0);
    await eventually(() => sweep().then(kept)).toBe(0);
    await add('a2');
    expect(await claimNames(1)).toBe('a2');
  });
}

describeWithRedis('BullMQ in Redis', () =>
  suite(async () => {
    const { url } = await redisForTest();
    const client = new Redis(url);
    onTestFinished(() => client.disconnect());
    return {
      environment: { REDIS_URL: url },
      loseJobs: async () => client.del(await client.keys('tapehead:queue:*')),
      kept: async () => (await client.keys('*')).filter((key) => /queue|lane|tended|busy/.test(key)).length,
    };
  }),
);

describeWithPostgres('BullMQ in PostgreSQL', () =>
  suite(async () => {
    const url = await databaseForTest();
    const tables = ['bullmq.job', 'bullmq.event', 'bullmq.meta', 'tapehead.lanes'];
    return {
      environment: { POSTGRES_URL: url },
      loseJobs: () => query(url, 'DELETE FROM bullmq.job'),
      kept: async () => (await query(url, tables.map((table) => `SELECT 1 FROM ${table}`).join(' UNION ALL '))).length,
    };
  }),
);
