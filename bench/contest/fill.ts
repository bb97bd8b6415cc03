// Storing a million submissions one by one takes many minutes. So the database copies the records and index entries of
// the first ten thousand, each time with other ids and another batch.
import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import Database from 'libsql';
import pg from 'pg';
import { DEFAULT_BOUNDS } from '../../src/core/jobs/bounds.js';
import { buildRunJob } from '../../src/core/jobs/build.js';
import { readConfig } from '../../src/service/config/config.js';
import { openStore } from '../../src/service/startup/open-store.js';
import { PRELUDE } from '../../src/service/store/redis/prelude.js';
import { createLogger } from '../../src/service/system/log.js';
import { newWork } from '../../src/service/wire-formats/new-work.js';

export const SEEDED = 10_000;
const AT_ONCE = 200;
const LEASE_MS = 5000;

/** 200 users, 10 problems and 3 verdicts. Half are of the batch `rejudge-0`. `env` names the store, and one key. */
export async function fill(env: NodeJS.ProcessEnv, copies: number): Promise<void> {
  await seed(env);
  if (env.REDIS_URL) await copyInRedis(env.REDIS_URL, copies);
  else if (env.POSTGRES_URL) await copyInPostgres(env.POSTGRES_URL, copies);
  else copyInSqlite(env.DATA_DIR as string, copies);
}

async function seed(env: NodeJS.ProcessEnv): Promise<void> {
  const store = await openStore(readConfig(env), LEASE_MS, async () => [], createLogger('warn'), console.error);
  const owner = createHash('sha256').update(`${env.API_KEYS}`).digest('hex');
  const work = newWork(buildRunJob({ program: ',[.,]' }, DEFAULT_BOUNDS));
  const add = async (number: number): Promise<void> => {
    const id = randomUUID();
    const labels = { user: `${number % 200}`, ...(number < SEEDED / 2 && { batch: 'rejudge-0' }) };
    await store.submissions.add({ ...work, id, owner, client: owner, api: 'v1', labels, problem: `p${number % 10}` });
    const verdict = ['accepted', 'wrong_answer', 'step_limit'][number % 3];
    await store.submissions.finish({ id }, { state: 'done', verdict, summary: '{}', result: new Uint8Array(100) });
  };
  for (let first = 0; first < SEEDED; first += AT_ONCE)
    await Promise.all(Array.from({ length: AT_ONCE }, (_, offset) => add(first + offset)));
  await store.close();
}

function copySql(columns: string[], copy: number, overriding = ''): string {
  const number = `number + ${copy * SEEDED}`;
  const renamed = (column: string): string => `replace(${column}, 'rejudge-0', 'rejudge-${copy}')`;
  const changed: Record<string, string> = {
    number,
    id: `'${String(copy).padStart(8, '0')}' || substr(id, 9)`,
    labels: renamed('labels'),
  };
  const values = columns.map((column) => changed[column] ?? column);
  return `INSERT INTO records (${columns}) ${overriding} SELECT ${values} FROM records WHERE number <= ${SEEDED};
    INSERT INTO labels (number, label, owner) SELECT ${number}, ${renamed('label')}, owner FROM labels WHERE number <= ${SEEDED}`;
}

function copyInSqlite(directory: string, copies: number): void {
  const db = new Database(join(directory, 'submissions.db'));
  const columns = Object.keys(db.prepare('SELECT * FROM records LIMIT 1').all()[0] as object);
  for (let copy = 1; copy < copies; copy++) db.exec(`BEGIN; ${copySql(columns, copy)}; COMMIT`);
  db.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  db.close();
}

async function copyInPostgres(url: string, copies: number): Promise<void> {
  const db = new pg.Client({ connectionString: url, options: '-c search_path=tapehead' });
  await db.connect();
  const columns = (await db.query('SELECT * FROM records LIMIT 0')).fields.map(({ name }) => name);
  for (let copy = 1; copy < copies; copy++) await db.query(copySql(columns, copy, 'OVERRIDING SYSTEM VALUE'));
  // Autovacuum would do this during the measurement.
  await db.query('VACUUM ANALYZE');
  await db.end();
}

const COPY_IN_LUA = `${PRELUDE}
  for _, old in ipairs(redis.call('ZRANGE', prefix .. 'expiry', 0, ${SEEDED - 1})) do
    local id, number = string.format('%08d', ARGV[1]) .. string.sub(old, 9), field(old, 'number') + ARGV[1] * ${SEEDED}
    local function renamed(name) return (string.gsub(field(old, name), 'rejudge%-0', 'rejudge-' .. ARGV[1])) end
    redis.call('COPY', record(old), record(id))
    redis.call('HSET', record(id), 'id', id, 'number', number, 'labels', renamed('labels'), 'label_terms', renamed('label_terms'))
    for _, index in ipairs(indexesOf(id)) do redis.call('ZADD', index, number, id) end
  end`;

async function copyInRedis(url: string, copies: number): Promise<void> {
  const redis = new Redis(url);
  // Its file would be rewritten during the measurement.
  await redis.config('SET', 'appendonly', 'no');
  for (let copy = 1; copy < copies; copy++) await redis.eval(COPY_IN_LUA, 0, copy);
  await redis.quit();
}
