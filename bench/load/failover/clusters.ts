import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import pg from 'pg';
import { POSTGRES, REDIS_SENTINEL, startPostgres, startRedis, startSentinel } from '../../../test/support/databases.js';
import { startRelay } from '../../../test/support/relay.js';

/** A database with replicas, set up as the docs say. */
export interface Cluster {
  env: NodeJS.ProcessEnv;
  /** Kills the primary, and starts it again. */
  crash(): Promise<void>;
  /** Kills the primary for good, and resolves once a replica has taken its place. */
  failOver(): Promise<void>;
  remove(): Promise<unknown>;
}

const DOWN_AFTER_MS = 3000;

async function redisUnderSentinel(): Promise<Cluster> {
  const first = await startRedis('min-replicas-to-write 1');
  const startReplica = () => startRedis('min-replicas-to-write 1', `replicaof 127.0.0.1 ${first.port}`);
  const servers = [first, await startReplica(), await startReplica()];
  const sentinels = await Promise.all([0, 1, 2].map(() => startSentinel(first, 2, DOWN_AFTER_MS)));
  const watcher = new Redis(sentinels[0].url);
  const primary = async () => {
    const [, port] = (await watcher.call('SENTINEL', 'GET-MASTER-ADDR-BY-NAME', 'main')) as string[];
    return servers.find((server) => server.port === Number(port)) ?? first;
  };
  while (!/slaves=2,sentinels=3/.test(await watcher.info('sentinel'))) await sleep(200);
  return {
    env: { REDIS_URL: `redis+sentinel://${sentinels.map(({ port }) => `127.0.0.1:${port}`)}/main` },
    crash: async () => {
      const server = await primary();
      await server.kill().then(server.start);
    },
    failOver: async () => {
      const old = await primary();
      await old.kill();
      while ((await primary()) === old) await sleep(100);
    },
    remove: () => {
      watcher.disconnect();
      return Promise.all([...sentinels, ...servers].map((server) => server.remove()));
    },
  };
}

async function postgresWithStandby(): Promise<Cluster> {
  let primary = await startPostgres(['wal_retrieve_retry_interval = 500ms', 'wal_keep_size = 256MB']);
  const servers = [primary, await startPostgres([], { primary })];
  const query = async (sql: string): Promise<void> => {
    const client = new pg.Client(primary.url);
    await client.connect();
    await client.query(sql).finally(() => client.end());
  };
  await query("ALTER SYSTEM SET synchronous_standby_names = '*'");
  await query('SELECT pg_reload_conf()');
  const name = await startRelay(primary.port);
  return {
    env: { POSTGRES_URL: `postgres://postgres@127.0.0.1:${name.port}/postgres` },
    crash: () => primary.kill().then(primary.start),
    failOver: async () => {
      await primary.kill();
      primary = servers[1];
      await query('SELECT pg_promote()');
      name.target = primary.port;
    },
    remove: () => {
      name.close();
      return Promise.all(servers.map((server) => server.remove()));
    },
  };
}

/** Those whose servers are installed. */
export const CLUSTERS: Record<string, () => Promise<Cluster>> = {
  ...(REDIS_SENTINEL && { redis: redisUnderSentinel }),
  ...(POSTGRES && { postgres: postgresWithStandby }),
};
