import { createPostgresBackend, type IQueueBackend } from 'bullmq';
import type { Pool } from 'pg';
import { StartError } from '../../system/start-error.js';
import { backendOptions } from '../shared/bull-jobs.js';
import type { Connector } from './connections.js';
import { migrate } from './migrate.js';

/** All that exists only once the database has answered. BullMQ never recovers if it is made before that. */
export interface Session {
  pool: Pool;
  backend: IQueueBackend;
  close(): Promise<void>;
}

const CONNECTIONS = { records: 4, queues: 2 };
/** A role, a password or a database that is wrong, or a missing privilege. Waiting mends none of these. */
const REFUSALS = /^(28...|3D000|42501)$/;

/** @throws StartError if the database has answered, and cannot be used as it is. */
export async function openSession(
  connector: Connector,
  leaseMs: number,
  onMessage: (message: string) => void,
): Promise<Session> {
  await prepare(connector).catch((error) => {
    const isForGood = REFUSALS.test(error.code) || /\bSSL\b|certificate|SASL|ENOENT.*open/.test(error.message);
    throw isForGood ? new StartError(`POSTGRES_URL cannot be used: ${error.message}`) : error;
  });
  const pool = connector.pool(CONNECTIONS.records, 'SET search_path = tapehead');
  // A job that a crash takes back is added again from its records, so BullMQ need not wait for the disk or a replica.
  const queuePool = connector.pool(CONNECTIONS.queues, 'SET search_path = bullmq; SET synchronous_commit = off');
  const stopListening = connector.listen('tapehead', onMessage);
  const close = async (): Promise<void> => {
    stopListening();
    await Promise.all([pool.end(), queuePool.end()]);
  };
  // The pool reports its own errors.
  const backend = createPostgresBackend('root', { ...backendOptions(leaseMs), connection: queuePool }).on(
    'error',
    () => {},
  );
  await backend.waitUntilReady().catch(async (error) => Promise.reject(await close().then(() => error)));
  return { pool, backend, close };
}

async function prepare(connector: Connector): Promise<void> {
  const client = await connector.client();
  try {
    await client.query("SET search_path = tapehead; SET default_transaction_isolation = 'read committed'");
    // Otherwise a process that is paused here would keep all others from starting.
    await client.query('SET idle_in_transaction_session_timeout = 10000');
    await migrate(client);
  } finally {
    void client.end();
  }
}
