import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { REDIS_SENTINEL, startSentinel } from '../../support/databases.js';
import { describeIf } from '../../support/needs.js';
import { expectDone, relayForTest, submitSoon } from '../../support/outages.js';
import { describeWithRedis, redisForTest } from '../../support/processes.js';
import { ECHO, endless, eventually, noise, serveForTest } from '../../support/server.js';
import { openStoreAt } from '../../support/stores.js';

const SHORT_LEASES = { leaseMs: 1500 };

function clientOf({ url }) {
  const client = new Redis(url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

async function withReplica(...settings) {
  const primary = await redisForTest(...settings);
  const replica = await redisForTest(`replicaof 127.0.0.1 ${primary.port}`);
  const client = clientOf(primary);
  await eventually(() => client.info('replication')).toMatch(/state=online/);
  return { primary, replica };
}

describeWithRedis('Redis with a replica', () => {
  test('when its name leads to the new primary, and the old one is a replica, submitting goes on', async () => {
    const { primary, replica } = await withReplica();
    const name = await relayForTest(primary.port);
    const server = await serveForTest({ REDIS_URL: `redis://127.0.0.1:${name.port}` }, SHORT_LEASES);
    const before = [await submitSoon(server, endless(300)), await submitSoon(server)];
    await clientOf(replica).replicaof('NO', 'ONE');
    name.target = replica.port;
    await clientOf(primary).replicaof('127.0.0.1', replica.port);
    const after = await submitSoon(server);
    await expectDone(server, [...before, after, await submitSoon(server, noise(300_000))]);
  });

  test('under min-replicas-to-write, nothing is accepted that the replica has not confirmed', async () => {
    const { primary, replica } = await withReplica('min-replicas-to-write 1');
    const server = await serveForTest({ REDIS_URL: primary.url });
    await submitSoon(server);
    replica.signal('SIGSTOP');
    await server.post('/v1/submissions', { run: ECHO }).expect(503);
    replica.signal('SIGCONT');
    await submitSoon(server);
  });
});

describeIf(REDIS_SENTINEL, 'redis-sentinel is not on the PATH', 'Redis under Sentinel', () => {
  test('the service follows a failover, and loses nothing', async () => {
    const { primary } = await withReplica();
    const sentinel = await startSentinel(primary);
    onTestFinished(sentinel.remove);
    const watcher = clientOf(sentinel);
    await eventually(async () => String(await watcher.call('SENTINEL', 'REPLICAS', 'main'))).toContain('status,ok');
    const REDIS_URL = `redis+sentinel://127.0.0.1:${sentinel.port}/main`;
    const server = await serveForTest({ REDIS_URL, RATE_LIMIT: '100000' }, SHORT_LEASES);
    const before = [await submitSoon(server, endless(300)), await submitSoon(server)];
    await primary.kill();
    await expectDone(server, [...before, await submitSoon(server)]);
  });
});

describeWithRedis("Redis's settings", () => {
  const asUser = async (rules) => {
    const { port } = await redisForTest(`user judge on >secret ${rules}`);
    return { REDIS_URL: `redis://judge:secret@127.0.0.1:${port}` };
  };

  test('a user with all commands and our keys, but no channels, works', async () => {
    const server = await serveForTest(await asUser('resetchannels ~tapehead:* +@all'));
    await expectDone(server, [await submitSoon(server)]);
    expect(server.logLines.join()).toContain('may not use the channel');
  });

  test.each([
    ['~other:* +@all', /lacks a permission/],
    ['~* +@all -@scripting', /lacks a permission.*eval/],
    ['~* +@all -@stream', /lacks a permission.*XADD/],
  ])('with the rules %s, the start names what is missing', async (rules, message) => {
    await expect(openStoreAt(await asUser(rules))).rejects.toThrow(message);
  });

  test('a database that is not there is refused, and nothing goes to another', async () => {
    const redis = await redisForTest();
    await expect(openStoreAt({ REDIS_URL: `${redis.url}/99` })).rejects.toThrow(/database 99/);
    expect(await clientOf(redis).keys('*')).toEqual([]);
  });

  test.each([
    [[], []],
    [['appendonly no'], [/appendonly off/]],
    [['maxmemory 99mb', 'maxmemory-policy allkeys-lru'], [/allkeys-lru/]],
    [['user default on nopass ~* &* +@all -info'], [/does not allow INFO/]],
  ])('%j is warned of as %s', async (settings, expected) => {
    const { warnings } = await openStoreAt({ REDIS_URL: (await redisForTest(...settings)).url });
    expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });
});
