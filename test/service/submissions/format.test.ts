import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import Libsql from 'libsql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { seal } from '../../../src/service/bytes/sealed.js';
import { findPage } from '../../../src/service/store/search.js';
import { databaseForTest, describeWithPostgres, query } from '../../support/postgres.js';
import { describeWithRedis, redisForTest, runTapehead, startTapehead } from '../../support/processes.js';
import { startReceiver } from '../../support/receiver.js';
import { ECHO, eventually, scratchDirectory, serveForTest } from '../../support/server.js';
import { openStoreAt } from '../../support/stores.js';

// What each released format looks like when stored. These files never change: a new format adds its own.
const fixture = (name) => readFileSync(new URL(`./formats/${name}`, import.meta.url), 'utf8');
const IDS = {
  done: '11111111-1111-4111-8111-111111111111',
  queued: '22222222-2222-4222-8222-222222222222',
  judge0: '33333333-3333-4333-8333-333333333333',
  onProblem: '44444444-4444-4444-8444-444444444444',
};
const COPIES = 3000;

function writeDatabase(sql) {
  const directory = scratchDirectory();
  const db = new Libsql(join(directory, 'submissions.db'));
  db.exec(sql);
  db.close();
  return directory;
}

async function writeRedis(commands) {
  const { url } = await redisForTest();
  const client = new Redis(url);
  onTestFinished(() => client.disconnect());
  const bytesOrText = (value) => (value.hex ? Buffer.from(value.hex, 'hex') : value);
  await Promise.all(commands.map(([name, ...rest]) => client.call(name, ...rest.map(bytesOrText))));
  return { url, client };
}

async function expectOpens(environment) {
  const server = await serveForTest(environment);
  const get = async (path) => (await server.http.get(path).expect(200)).body;
  expect(await get(`/v1/submissions/${IDS.done}`)).toMatchObject({ state: 'done', result: { output: 'hi', steps: 8 } });
  expect(await get(`/v1/submissions/${IDS.queued}?waitMs=20000`)).toMatchObject({
    state: 'done',
    result: { verdict: 'accepted' },
  });
  expect(await get(`/submissions/${IDS.judge0}?fields=*`)).toMatchObject({
    stdout: 'hi',
    expected_output: 'ho',
    status_id: 4,
    memory: expect.any(Number),
  });
  return { ...server, get };
}

async function expectProblem({ get }) {
  const { version } = await get('/v1/problems/echo');
  const { result } = await get(`/v1/submissions/${IDS.onProblem}?waitMs=20000`);
  expect(result).toMatchObject({ score: 100, problemVersion: version });
}

const pendingCallback = ({ url }) =>
  JSON.stringify({ url, state: 'pending', attempts: [{ at: '2026-01-01T00:00:00.000Z', status: 500 }] });

const expectDelivered = ({ get }) =>
  eventually(async () => (await get(`/v1/submissions/${IDS.done}`)).callback).toMatchObject({
    state: 'delivered',
    attempts: [{ status: 500 }, { status: 200 }],
  });

async function expectFormatThree(environment) {
  await expectProblem(await expectOpens(environment));
  const { search } = await openStoreAt(environment);
  const { submissions } = await findPage(search, '', { labels: [['user', '17']], problem: 'echo' }, { limit: 9 });
  expect(submissions).toMatchObject([{ id: IDS.onProblem, priority: 'low', labels: { user: '17' } }]);
}

/** The result of a judging in format 2, as far as an upgrade reads it. */
const ACCEPTED = Buffer.from(seal(['{"verdict":"accepted","cases":[{"verdict":"skipped"}]}'])).toString('hex');

/**
 * `write` stores a format's fixture. It can add a pending callback, and copies of a submission: in format 1 of the one of
 * Judge0, and in format 2 of the one on a problem, which have ended.
 */
function suite(write) {
  test('format 1 opens, with its idempotency keys', async () => {
    const { post } = await expectOpens(await write(1));
    await post('/v1/submissions', { run: ECHO })
      .set('idempotency-key', 'k')
      .expect(202, { id: IDS.done, state: 'done' });
  });

  test('format 1 comes through kills during its upgrade whole, with a pending callback', async () => {
    const receiver = await startReceiver();
    const callback = pendingCallback(receiver);
    const environment = await write(
      1,
      callback,
      Array.from({ length: COPIES }, () => randomUUID()),
    );
    for (let kills = 0; kills < 2; kills++) {
      const upgrading = await startTapehead('serve', environment, { ready: /Upgrading/ });
      await upgrading.stop();
    }
    const { get, metric } = await expectOpens({ ...environment, ...receiver.environment, JUDGE0_ADMIN_KEYS: 'admin' });
    await expectDelivered({ get });
    const shown = [];
    for (let page = 1; page <= 31; page++)
      shown.push(...(await get(`/submissions?X-Auth-User=admin&per_page=100&page=${page}`)).submissions);
    expect(new Set(shown.filter(({ stdout }) => stdout === 'hi').map(({ token }) => token)).size).toBe(COPIES + 1);
    expect([await metric('backlog'), await metric('backlog_bytes')]).toEqual([0, 0]);
  });

  test('format 2 opens, with its problems', async () => {
    await expectProblem(await expectOpens(await write(2)));
  });

  test('format 2 comes through kills during its upgrade whole, with a pending callback, verdicts and problems', async () => {
    const receiver = await startReceiver();
    const copies = Array.from({ length: COPIES }, () => randomUUID());
    const environment = await write(2, pendingCallback(receiver), copies);
    for (let kills = 0; kills < 2; kills++)
      await (await startTapehead('serve', environment, { ready: /Upgrading/ })).stop();
    const server = await expectOpens({ ...environment, ...receiver.environment });
    await expectProblem(server);
    await expectDelivered(server);
    const { search } = await openStoreAt(environment);
    const { submissions } = await findPage(search, '', { problem: 'echo', verdict: 'accepted' }, { limit: 2 * COPIES });
    expect(submissions.map(({ id }) => id)).toEqual([...copies.toReversed(), IDS.onProblem]);
  });

  test('format 3 opens', async () => expectFormatThree(await write(3)));
}

describe('in SQLite', () => {
  const inFormatTwo = (callback, copies) => [
    ...copies.map(
      (
        id,
      ) => `INSERT INTO records SELECT NULL, '${id}', owner, client, api, 'done', 1, created_at, created_at, 3e12, error, callback,
          NULL, NULL, edition, context, '', 0, 0, job_bytes, 0 FROM records WHERE number = 5;
        INSERT INTO sealed_parts SELECT (SELECT max(number) FROM records), name, bytes FROM sealed_parts WHERE number = 5;
        INSERT INTO sealed_parts SELECT max(number), 'result', X'${ACCEPTED}' FROM records;`,
    ),
    `UPDATE records SET callback = '${callback}' WHERE number = 1; INSERT INTO queued VALUES (1, 'callbacks', 'a', 1, 0);`,
  ];

  suite((format, callback, copies = []) => {
    if (format === 2 && callback)
      return { DATA_DIR: writeDatabase(`${fixture('2.sql')} BEGIN; ${inFormatTwo(callback, copies).join('')} COMMIT`) };
    const changes = copies.map(
      (
        id,
      ) => `INSERT INTO submissions SELECT NULL, '${id}', owner, api, state, starts, created_at, finished_at, expires_at, error,
          callback, NULL, NULL, job_bytes, context_bytes, result_bytes FROM submissions WHERE number = 2;
        INSERT INTO parts SELECT (SELECT max(number) FROM submissions), name, bytes FROM parts WHERE number = 2;`,
    );
    if (callback)
      changes.push(
        `UPDATE submissions SET callback = '${callback}' WHERE number = 1; INSERT INTO queue_items VALUES (1, 'callbacks', 1);`,
      );
    return { DATA_DIR: writeDatabase(`${fixture(`${format}.sql`)} BEGIN; ${changes.join('')} COMMIT`) };
  });

  test('a newer file is refused, and left untouched', () => {
    const directory = writeDatabase('CREATE TABLE later (x); PRAGMA user_version = 4');
    const files = () => readdirSync(directory).map((name) => [name, readFileSync(join(directory, name), 'hex')]);
    const before = files();
    const { status, stderr } = runTapehead(['serve'], { env: { PORT: '0', DATA_DIR: directory } });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^tapehead: DATA_DIR .*format 4.*format 3/)]);
    expect(files()).toEqual(before);
  });
});

describeWithRedis('in Redis', () => {
  const inFormatTwo = (commands, callback, copies) => {
    const [, , ...fields] = commands.find(([, key]) => key.endsWith(IDS.onProblem));
    const ended = ['state', 'done', 'finished_at', 1, 'expires_at', 3e12, 'result', { hex: ACCEPTED }];
    return [
      ...commands,
      ...copies.map((id, at) => ['HSET', `tapehead:record:${id}`, ...fields, ...ended, 'id', id, 'place', 6 + at]),
      ['HSET', `tapehead:record:${IDS.done}`, 'callback', callback],
    ];
  };

  suite(async (format, callback, copies = []) => {
    const commands = JSON.parse(fixture(`${format}.redis.json`));
    if (format === 2 && callback) return { REDIS_URL: (await writeRedis(inFormatTwo(commands, callback, copies))).url };
    const original = commands.find(([, key]) => key.endsWith(IDS.judge0));
    for (const [at, id] of copies.entries())
      commands.push(
        original.map((text) => text.replace(IDS.judge0, id)),
        ['ZADD', 'tapehead:listed:', at + 2, id],
      );
    if (callback)
      commands.push(
        ['HSET', `tapehead:submission:${IDS.done}`, 'callback', callback],
        ['ZADD', 'tapehead:due:callbacks', 1, IDS.done],
      );
    return { REDIS_URL: (await writeRedis(commands)).url };
  });

  test('what an old process stored after the upgrade is found at the next start, and its queue is cleared away', async () => {
    const late = [
      ['SET', 'tapehead:format', '3'],
      ['SET', 'tapehead:bull:runs:id', '1'],
    ];
    const { url, client } = await writeRedis([...JSON.parse(fixture('1.redis.json')), ...late]);
    await expectOpens({ REDIS_URL: url });
    expect(
      (await client.keys('*')).filter((key) =>
        /bull|due:|line|places|submission:|upgrading|backlog-|listed-/.test(key),
      ),
    ).toEqual([]);
  });

  test('a newer format is refused, and left untouched', async () => {
    const { url, client } = await writeRedis([['SET', 'tapehead:format', '4']]);
    const { status, stderr } = runTapehead(['worker'], { env: { REDIS_URL: url } });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/REDIS_URL holds .*format 4/)]);
    expect(await client.keys('*')).toEqual(['tapehead:format']);
  });
});

describeWithPostgres('in PostgreSQL', () => {
  test('format 3 opens', async () => {
    const POSTGRES_URL = await databaseForTest({ isBlank: true });
    await query(POSTGRES_URL, fixture('3.postgres.sql'));
    await expectFormatThree({ POSTGRES_URL });
  });

  test('a newer format is refused', async () => {
    const POSTGRES_URL = await databaseForTest();
    await query(POSTGRES_URL, 'UPDATE tapehead.format SET version = 4');
    await expect(openStoreAt({ POSTGRES_URL })).rejects.toThrow(/POSTGRES_URL holds .*format 4/);
  });
});
