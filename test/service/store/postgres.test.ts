import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeIf, findCommand } from '../../support/needs.js';
import { expectDone, relayForTest, submitSoon } from '../../support/outages.js';
import { databaseForTest, describeWithPostgres, postgresForTest, query } from '../../support/postgres.js';
import { describeWithRedis, redisForTest } from '../../support/processes.js';
import { ECHO, endless, serveForTest } from '../../support/server.js';
import { openStoreAt } from '../../support/stores.js';

describeWithPostgres('PostgreSQL', () => {
  test('many processes make the tables at once, without a superuser', async () => {
    const POSTGRES_URL = await databaseForTest({ isBlank: true });
    const stores = await Promise.all(Array.from({ length: 5 }, () => openStoreAt({ POSTGRES_URL })));
    await Promise.all(stores.map(({ add }) => add('a')));
    expect(await stores[0].claim(9)).toHaveLength(5);
  });

  test('what waiting would not mend is named at the start', async () => {
    const url = await databaseForTest({ isBlank: true });
    const open = (POSTGRES_URL) => expect(openStoreAt({ POSTGRES_URL })).rejects;
    await open(`${url}_other`).toThrow(/POSTGRES_URL .*database "\w+_other" does not exist/);
    await open(url.replace('judge@', 'nobody@')).toThrow(/role "nobody" does not exist/);
    await open(url.replace(/test\d+$/, 'postgres')).toThrow(/permission denied for database/);
    await open(`${url}?sslmode=require`).toThrow(/does not support SSL/);
    expect((await (await openStoreAt({ POSTGRES_URL: `${url}?sslmode=prefer` })).usage()).backlog).toBe(0);
  });

  test('a service waits for it, and comes through a crash, a hang and a failover', async () => {
    const primary = await postgresForTest();
    const standby = await postgresForTest(['wal_retrieve_retry_interval = 100ms'], { primary });
    await query(primary.url, "ALTER SYSTEM SET synchronous_standby_names = '*'");
    await primary.kill();
    const name = await relayForTest(primary.port);
    const server = await serveForTest(
      { POSTGRES_URL: `postgres://postgres@127.0.0.1:${name.port}` },
      { leaseMs: 1500 },
    );
    const expectOnlySubmittingFails = async () => {
      await server.post('/v1/submissions', { run: ECHO }).expect(503);
      await server.post('/v1/run', ECHO).expect(200);
    };
    await expectOnlySubmittingFails();
    await primary.start();
    const ids = [await submitSoon(server, endless(300)), await submitSoon(server)];

    await primary.kill();
    await expectOnlySubmittingFails();
    await primary.start();
    ids.push(await submitSoon(server, endless(300)), await submitSoon(server));

    primary.signal('SIGSTOP');
    await expectOnlySubmittingFails();
    await query(standby.url, 'SELECT pg_promote()');
    name.target = standby.port;
    await expectDone(server, [...ids, await submitSoon(server)]);
  });

  describeIf(findCommand('openssl'), 'openssl is not on the PATH', 'with TLS', () => {
    test('sslmode means what it does to other clients', async () => {
      const prepare = (cwd) => {
        const args = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout server.key -out server.crt';
        execFileSync('openssl', args.split(' '), { cwd, stdio: 'ignore' });
        return ['server.key', 'server.crt'].map((file) => join(cwd, file));
      };
      const { url, directory } = await postgresForTest(['ssl = on'], { prepare });
      const open = (options) => openStoreAt({ POSTGRES_URL: `${url}?${options}` });
      await expect(open('sslmode=verify-full')).rejects.toThrow(/self.signed certificate/);
      await open('sslmode=require');
      await open(`sslmode=verify-ca&sslrootcert=${join(directory, 'server.crt')}`);
      const ours =
        "pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name = 'tapehead' AND state = 'idle'";
      expect(await query(url, `SELECT DISTINCT ssl FROM ${ours}`)).toEqual([{ ssl: true }]);
    });
  });

  describeWithRedis('beside Redis', () => {
    test('Redis only counts rate limits', async () => {
      const environment = { POSTGRES_URL: await databaseForTest(), REDIS_URL: (await redisForTest()).url };
      const [one, two] = await Promise.all([0, 1].map(() => serveForTest({ ...environment, RATE_LIMIT: '1' })));
      await one.post('/v1/submissions', { run: ECHO }).expect(202);
      await two.post('/v1/submissions', { run: ECHO }).expect(429);
      expect(await query(environment.POSTGRES_URL, 'SELECT id FROM tapehead.records')).toHaveLength(1);
      expect((await (await openStoreAt({ REDIS_URL: environment.REDIS_URL })).usage()).storedBytes).toBe(0);
    });
  });
});
