import { createHash } from 'node:crypto';
import { runMigrations } from 'bullmq';
import type { ClientBase } from 'pg';
import { StartError } from '../../system/start-error.js';
import { FORMAT_VERSION, newerFormatMessage } from '../stored-fields.js';
import { COMMON } from './functions/common.js';
import { ENTRIES } from './functions/entries.js';
import { PROBLEMS } from './functions/problems.js';
import { SUBMISSIONS } from './functions/submissions.js';
import { SCHEMA } from './schema.js';

const MIN_SERVER_VERSION = 140_000;
const FUNCTIONS = [COMMON, ENTRIES, PROBLEMS, SUBMISSIONS]
  .join('')
  .replaceAll('CREATE FUNCTION', 'CREATE OR REPLACE FUNCTION');
/** The functions hold no data, so a release can change their bodies within one format. */
const FUNCTIONS_DIGEST = createHash('sha256').update(FUNCTIONS).digest('hex');

/**
 * Makes or updates our tables and BullMQ's. Each is one transaction under a lock, so any number of processes may do this
 * at once, and die at any point.
 * @throws StartError
 */
export async function migrate(client: ClientBase): Promise<void> {
  const one = async <Row>(sql: string): Promise<Row> => (await client.query(sql)).rows[0];
  const server = await one<{ version: number; encoding: string }>(
    "SELECT current_setting('server_version_num')::integer AS version, current_setting('server_encoding') AS encoding",
  );
  if (server.version < MIN_SERVER_VERSION) throw new StartError('POSTGRES_URL needs PostgreSQL 14 or later');
  if (!['UTF8', 'SQL_ASCII'].includes(server.encoding))
    throw new StartError(`The database at POSTGRES_URL has the encoding ${server.encoding}, and needs UTF8`);

  await client.query("BEGIN; SELECT pg_advisory_xact_lock(hashtext('tapehead format'))");
  const { isMade } = await one<{ isMade: boolean }>(
    `SELECT count(*) > 0 AS "isMade" FROM pg_tables WHERE schemaname = 'tapehead' AND tablename = 'format'`,
  );
  if (!isMade)
    await client.query(`CREATE SCHEMA IF NOT EXISTS tapehead; ${SCHEMA}
      CREATE TABLE format (version integer NOT NULL, functions text); INSERT INTO format VALUES (${FORMAT_VERSION})`);
  const { version, functions } = await one<{ version: number; functions: string }>('SELECT * FROM tapehead.format');
  if (version > FORMAT_VERSION) throw new StartError(newerFormatMessage('The database at POSTGRES_URL', version));
  if (functions !== FUNCTIONS_DIGEST)
    await client.query(`${FUNCTIONS} UPDATE format SET functions = '${FUNCTIONS_DIGEST}'`);
  await client.query('COMMIT');
  await runMigrations(client);
}
