import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';

const CONNECT_MS = 2000;
const QUERY_MS = 4000;
const PING_MS = 1000;

/**
 * Every query here is meant to go by an index, and a plan that was made while a table was small must not scan it when
 * it is large. The server also ends what a process that has given up, or is paused, has left behind.
 */
const SETTINGS = `SET enable_seqscan = off; SET enable_bitmapscan = off; SET enable_hashjoin = off; SET enable_mergejoin = off;
  SET jit = off; SET max_parallel_workers_per_gather = 0; SET default_transaction_isolation = 'read committed';
  SET statement_timeout = ${2 * QUERY_MS}; SET idle_in_transaction_session_timeout = ${QUERY_MS};`;

/** No number in the store is past 2^53. */
const TYPES = new pg.TypeOverrides();
TYPES.setTypeParser(pg.types.builtins.INT8, Number);

/** Where and how to connect. A query fails soon while the database is down or does not answer. */
export class Connector {
  private readonly url: URL;

  constructor(
    text: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.url = new URL(text);
    // Without this, `sslmode=require` would verify the certificate, which it does not for any other client.
    this.url.searchParams.set('uselibpqcompat', 'true');
    if (this.url.searchParams.get('sslmode') === 'allow') this.url.searchParams.set('sslmode', 'prefer');
  }

  /** A connection of its own, whose queries may take any time. */
  async client(): Promise<pg.Client> {
    const client = new pg.Client({ ...this.config(), query_timeout: undefined }).on('error', this.onError);
    try {
      await client.connect();
      return client;
    } catch (error) {
      void client.end();
      // The driver does not fall back by itself.
      if (this.url.searchParams.get('sslmode') !== 'prefer' || !/not support SSL/.test((error as Error).message))
        throw error;
      this.url.searchParams.set('sslmode', 'disable');
      return this.client();
    }
  }

  /** To be made once `client` has succeeded. */
  pool(max: number, settings: string): pg.Pool {
    const onConnect = async (client: pg.ClientBase): Promise<void> => {
      // An error comes with the query that it fails. Without a listener it would also end the process.
      await client.on('error', () => {}).query(SETTINGS + settings);
    };
    return new pg.Pool({ ...this.config(), max, onConnect, idleTimeoutMillis: 60_000 }).on('error', this.onError);
  }

  /** Keeps listening on a channel, over any break, until the function that it returns is called. */
  listen(channel: string, listener: (message: string) => void): () => void {
    const stopped = new AbortController();
    const pause = (): Promise<void> => sleep(PING_MS, undefined, { signal: stopped.signal });
    const listenOnce = async (): Promise<void> => {
      const client = new pg.Client(this.config()).on('error', () => {});
      try {
        await client.on('notification', ({ payload = '' }) => listener(payload)).connect();
        // Again and again, since silence shows only while an answer is owed. A standby refuses it.
        for (;;) await client.query(`LISTEN ${channel}`).then(pause);
      } finally {
        void client.end();
      }
    };
    const keepListening = async (): Promise<void> => {
      for (;;) await listenOnce().catch(pause);
    };
    keepListening().catch(() => {});
    return () => stopped.abort();
  }

  private config(): pg.ClientConfig {
    return {
      connectionString: this.url.href,
      fallback_application_name: 'tapehead',
      connectionTimeoutMillis: CONNECT_MS,
      query_timeout: QUERY_MS,
      keepAlive: true,
      types: TYPES,
    };
  }
}
