import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { databaseForTest, describeWithPostgres } from '../../support/postgres.js';
import { CLI, describeWithRedis, redisForTest } from '../../support/processes.js';
import { eventually, scratchDirectory } from '../../support/server.js';
import { CALLBACK, DONE, openStoreAt } from '../../support/stores.js';

const folder = () => ({ DATA_DIR: join(scratchDirectory(), 'data') });

const copy = (...places) =>
  new Promise((resolve) => {
    const args = [CLI, 'store', 'copy', ...places.flatMap(Object.values)];
    execFile(process.execPath, args, (error, stdout, stderr) => resolve(`${error?.code ?? 0} ${stdout}${stderr}`));
  });

/** Submissions in every state, a callback that has failed once, and a revision that only a submission still holds. */
async function fill(store) {
  const { add, claim, submissions, problems, queues } = store;
  const upload = async (revision) => {
    const names = { revision, owner: 'me', client: 'a', id: 'sum' };
    const files = [-1, 0, 7].map((number) => ({
      number,
      bytes: new Uint8Array(randomBytes((number + 1) * 100_000 + 1)),
    }));
    await problems.stage(names, files, true, 60_000);
    await problems.publish(names, `"${revision}"`, '{"rules":1}');
    await problems.release(revision, revision);
  };
  await upload('old');
  await add('a1', { callback: CALLBACK, idempotency: { key: 'key', request: 'body' }, labels: { user: '1' } });
  await submissions.finish((await claim(1))[0].lock, {
    ...DONE,
    verdict: 'accepted',
    result: new Uint8Array(randomBytes(700_000)),
  });
  const [{ lock }] = await claim(1, { queue: 'callbacks' });
  await queues.saveCallback(lock, { ...CALLBACK, attempts: [{ at: 'first', status: 500 }] }, 0);
  await submissions.finish(
    { id: await add('a2', { api: 'judge0' }) },
    { state: 'failed', error: { code: 'internal' } },
  );
  await submissions.finish(
    { id: await add('a3', { callback: { ...CALLBACK, state: 'delivered' } }) },
    { state: 'cancelled' },
  );
  await add('a4', { owner: 'me', revision: 'old', problem: 'sum', priority: 'low' });
  for (const name of ['a5', 'a6']) await add(name);
  await upload('new');
}

async function contentsOf({ archive, submissions, problems, usage }) {
  const hex = (bytes) => bytes && Buffer.from(bytes).toString('hex');
  const found = { submissions: [], revisions: {}, usage: await usage() };
  for await (const each of archive.submissions()) {
    const parts = await Promise.all(['job', 'result'].map((part) => submissions.read(each.submission, part).then(hex)));
    found.submissions.push({ ...each, parts });
  }
  for await (const { revision, id, summary, rules, fileNumbers } of archive.revisions()) {
    const files = await Promise.all(fileNumbers.sort().map((number) => problems.file(revision, number).then(hex)));
    found.revisions[revision] = { id, summary, rules, files };
  }
  return found;
}

async function expectCopiedAlong(first, ...others) {
  const source = await openStoreAt(first);
  await fill(source);
  const expected = await contentsOf(source);
  expect([expected.submissions.length, Object.keys(expected.revisions).sort()]).toEqual([6, ['new', 'old']]);
  for (const [index, place] of others.entries())
    expect(await copy(others[index - 1] ?? first, place)).toMatch(/^0 Copied/);
  for (const place of others) {
    const store = await openStoreAt(place);
    expect(await contentsOf(store)).toEqual(expected);
    expect([await store.claimNames(9), await store.problems.summary('me', 'sum')]).toEqual(['a5 a6 a4', '"new"']);
    await eventually(() => store.claimNames(9, { queue: 'callbacks' })).toBe('a1');
    expect((await store.activity.load()).failingCallbacks).toBe(1);
  }
}

describe('tapehead store copy', () => {
  test('backs up a folder that is being written', async () => {
    const [from, to] = [folder(), folder()];
    const { add } = await openStoreAt(from);
    const ids = [await add('a')];
    let outcome;
    copy(from, to).then((text) => (outcome = text));
    while (!outcome) ids.push(await add('a'));
    expect(outcome).toMatch(/^0 Copied/);
    const { submissions, usage } = await contentsOf(await openStoreAt(to));
    expect(submissions.map(({ submission }) => submission.id)).toEqual(ids.slice(0, Math.max(usage.backlog, 1)));
  });

  test('names a source that is not there, and a destination that is in use', async () => {
    const [filled, served] = [folder(), folder()];
    await (await openStoreAt(filled)).add('a');
    await (await openStoreAt(served)).activity.beat({ id: 'server' });
    expect(
      await Promise.all([
        copy(folder(), folder()),
        copy(filled, filled),
        copy(filled, served),
        copy(filled, { url: 'mysql://a' }),
      ]),
    ).toEqual(
      [/not a data folder/, /not empty/, /service is running/, /a data folder, or a URL/].map(({ source }) =>
        expect.stringMatching(new RegExp(`^2 tapehead: .*${source}`)),
      ),
    );
  });

  describeWithPostgres('with PostgreSQL', () =>
    describeWithRedis('and Redis', () => {
      test('takes all from each store into another', async () => {
        const shared = [{ POSTGRES_URL: await databaseForTest() }, { REDIS_URL: (await redisForTest()).url }];
        await expectCopiedAlong(folder(), ...shared, folder());
      });
    }),
  );
});
