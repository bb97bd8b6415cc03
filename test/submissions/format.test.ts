import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import Libsql from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { describeWithRedis, redisForTest, runTapehead } from '../support/processes.js';
import { scratchDirectory, serveForTest } from '../support/server.js';

// What each released format looks like when stored. These files never change: a new format adds its own.
const fixture = (name) => readFileSync(new URL(`./formats/${name}`, import.meta.url), 'utf8');
const IDS = {
  done: '11111111-1111-4111-8111-111111111111',
  queued: '22222222-2222-4222-8222-222222222222',
  judge0: '33333333-3333-4333-8333-333333333333',
};

async function expectFormatOneOpens(environment) {
  const { http } = await serveForTest(environment);
  const get = async (path) => (await http.get(path).expect(200)).body;
  expect(await get(`/v1/submissions/${IDS.done}`)).toMatchObject({ state: 'done', result: { output: 'hi', steps: 8 } });
  expect(await get(`/v1/submissions/${IDS.queued}?waitMs=20000`)).toMatchObject({
    state: 'done',
    result: { verdict: 'accepted' },
  });
  expect(await get(`/submissions/${IDS.judge0}?fields=*`)).toMatchObject({
    stdout: 'hi',
    expected_output: 'ho',
    status_id: 4,
  });
}

function writeDatabase(sql) {
  const directory = scratchDirectory();
  const db = new Libsql(join(directory, 'submissions.db'));
  db.exec(sql);
  db.close();
  return directory;
}

test('format 1 opens from SQLite', () => expectFormatOneOpens({ DATA_DIR: writeDatabase(fixture('1.sql')) }));

test('a newer SQLite file is refused, and left untouched', () => {
  const directory = writeDatabase('CREATE TABLE later (x); PRAGMA user_version = 3');
  const files = () => readdirSync(directory).map((name) => [name, readFileSync(join(directory, name), 'hex')]);
  const before = files();
  const { status, stderr } = runTapehead(['serve'], { env: { PORT: '0', DATA_DIR: directory } });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^tapehead: DATA_DIR .*format 3.*format 2/)]);
  expect(files()).toEqual(before);
});

describeWithRedis('formats in Redis', () => {
  async function writeRedis(commands) {
    const { url } = await redisForTest();
    const client = new Redis(url);
    onTestFinished(() => client.disconnect());
    for (const [name, ...rest] of commands) await client.call(name, ...rest);
    return { url, client };
  }

  test('format 1 opens, also when BullMQ has lost its jobs', async () => {
    await expectFormatOneOpens({ REDIS_URL: (await writeRedis(JSON.parse(fixture('1.redis.json')))).url });
  });

  test('a newer format is refused, and left untouched', async () => {
    const { url, client } = await writeRedis([['SET', 'tapehead:format', '3']]);
    const { status, stderr } = runTapehead(['worker'], { env: { REDIS_URL: url } });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/REDIS_URL holds .*format 3/)]);
    expect(await client.keys('*')).toEqual(['tapehead:format']);
  });
});
