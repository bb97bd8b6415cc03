import pg from 'pg';
import { onTestFinished } from 'vitest';
import { migrate } from '../../src/service/store/postgres/migrate.js';
import { POSTGRES, startPostgres } from './databases.js';
import { describeIf } from './needs.js';

export const describeWithPostgres = (name, suite) => describeIf(POSTGRES, 'PostgreSQL is not installed', name, suite);

export async function withClient(url, use) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  return use(client).finally(() => client.end());
}

export const query = (url, sql) => withClient(url, async (client) => (await client.query(sql)).rows);

/** A server of the test's own, for one that crashes it. */
export async function postgresForTest(settings = [], options = {}) {
  const server = await startPostgres(['fsync = off', ...settings], options);
  onTestFinished(server.remove);
  return server;
}

const urlOf = ({ port }, database) => `postgres://judge@127.0.0.1:${port}/${database}`;
let shared;
let count = 0;

/** All the suites of a process share one server, which ends with the process. */
async function startShared() {
  const server = await startPostgres(['fsync = off', 'full_page_writes = off', 'shared_buffers = 16MB']);
  await query(server.url, 'CREATE ROLE judge LOGIN');
  await query(server.url, 'CREATE DATABASE migrated OWNER judge');
  await withClient(urlOf(server, 'migrated'), (client) =>
    client.query('SET search_path = tapehead').then(() => migrate(client)),
  );
  return server;
}

/** The URL of a new database, for its owner, who is no superuser. It has the tables already, unless `isBlank`. */
export async function databaseForTest({ isBlank = false } = {}) {
  shared ??= startShared();
  const server = await shared;
  const name = `test${count++}`;
  await query(server.url, `CREATE DATABASE ${name} OWNER judge TEMPLATE ${isBlank ? 'template0' : 'migrated'}`);
  onTestFinished(() => query(server.url, `DROP DATABASE ${name} WITH (FORCE)`));
  return urlOf(server, name);
}
