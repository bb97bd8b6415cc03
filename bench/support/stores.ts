import { readdirSync, readFileSync } from 'node:fs';
import {
  type DatabaseServer,
  POSTGRES,
  REDIS_SERVER,
  startPostgres,
  startRedis,
} from '../../test/support/databases.js';

export interface SharedStore {
  name: 'Redis' | 'PostgreSQL';
  env: { REDIS_URL: string } | { POSTGRES_URL: string };
  server: DatabaseServer;
}

export const HAS_REDIS = REDIS_SERVER !== undefined;

/** A new Redis on loopback, which syncs every write. Each setting is a line of `redis.conf`. */
export async function withRedis<T>(use: (url: string) => Promise<T>, ...settings: string[]): Promise<T> {
  const redis = await startRedis(...settings);
  return use(redis.url).finally(redis.remove);
}

/** A new server on loopback of each kind that is installed. Each syncs every write. */
export async function withSharedStores<T>(use: (stores: SharedStore[]) => Promise<T>): Promise<T> {
  const stores: SharedStore[] = [];
  try {
    const redis = REDIS_SERVER && (await startRedis());
    if (redis) stores.push({ name: 'Redis', env: { REDIS_URL: redis.url }, server: redis });
    const postgres = POSTGRES && (await startPostgres());
    if (postgres) stores.push({ name: 'PostgreSQL', env: { POSTGRES_URL: postgres.url }, server: postgres });
    return await use(stores);
  } finally {
    await Promise.all(stores.map(({ server }) => server.remove()));
  }
}

const TICK_MS = 10;

/** From Linux's /proc: the CPU time that the server and its children, living or not, have had. */
export function cpuMs({ pid }: DatabaseServer): number {
  let ticks = 0;
  for (const name of readdirSync('/proc').filter((each) => /^\d+$/.test(each))) {
    try {
      const fields = readFileSync(`/proc/${name}/stat`, 'utf8')
        .replace(/^.*\) /s, '')
        .split(' ')
        .map(Number);
      if (Number(name) === pid() || fields[1] === pid()) ticks += fields[11] + fields[12] + fields[13] + fields[14];
    } catch {
      // It has just ended.
    }
  }
  return ticks * TICK_MS;
}
