import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { describeWithToolchains, printing } from '../../problem-packages/checkers/support.js';
import { databaseForTest, describeWithPostgres } from '../../support/postgres.js';
import { CLI, describeWithRedis, redisForTest } from '../../support/processes.js';
import { eventually, scratchDirectory, serveForSuite, serveForTest } from '../../support/server.js';
import { describeOnEachStore } from '../../support/stores.js';
import { MESSAGE, validatedPackage } from '../../support/wasm.js';
import { zipOf } from '../../support/zip.js';

const MIB = 1024 * 1024;
const CAT = ',.';

function upload({ http }, id, files, options = {}) {
  return http
    .put(`/v1/problems/${id}`)
    .field('options', JSON.stringify(options))
    .attach('package', zipOf(files), 'a.zip');
}
const judge = async ({ post }, problem, program, rest) => (await post('/v1/judge', { problem, program, ...rest })).body;
const submit = async ({ post, http }, request) => {
  const { id } = (await post('/v1/submissions', { judge: request }).expect(202)).body;
  return (await http.get(`/v1/submissions/${id}?waitMs=30000`)).body;
};

describeOnEachStore((place) => {
  test('a checker and an interactor are stored with their problems, and judge after a restart', async () => {
    const environment = await place();
    const first = await serveForTest(environment);
    const { body } = await upload(first, 'checked', validatedPackage()).expect(201);
    const checker = { language: 'wasm', protocol: 'kattis' };
    expect([body.checker, body.interactive, body.compare]).toEqual([checker, undefined, undefined]);
    const talk = await upload(first, 'talk', validatedPackage({ isInteractor: true }), { reference: CAT }).expect(201);
    expect(talk.body).toMatchObject({ checker, interactive: true });
    await first.close();

    const second = await serveForTest(environment);
    for (const problem of ['checked', 'talk']) {
      const { result } = await submit(second, { problem, program: CAT });
      expect(result).toMatchObject({
        verdict: 'accepted',
        passed: 3,
        cases: Array(3).fill({ steps: 2, message: MESSAGE }),
      });
      expect((await judge(second, problem, '.')).verdict).toBe('wrong_answer');
    }
  });
});

describeWithPostgres('with PostgreSQL', () =>
  describeWithRedis('and Redis', () => {
    test('`tapehead store copy` takes the programs along, from each store into another', async () => {
      const places = [
        { DATA_DIR: scratchDirectory() },
        { POSTGRES_URL: await databaseForTest() },
        { REDIS_URL: (await redisForTest()).url },
        { DATA_DIR: join(scratchDirectory(), 'data') },
      ];
      const first = await serveForTest(places[0]);
      await upload(first, 'checked', validatedPackage()).expect(201);
      await upload(first, 'talk', validatedPackage({ isInteractor: true })).expect(201);
      await first.close();
      for (const [at, to] of places.slice(1).entries())
        await promisify(execFile)(process.execPath, [CLI, 'store', 'copy', ...[places[at], to].flatMap(Object.values)]);
      const last = await serveForTest(places[3]);
      for (const problem of ['checked', 'talk']) expect((await judge(last, problem, ',..')).verdict).toBe('accepted');
    });
  }),
);

describe('a problem with a checker', () => {
  const server = serveForSuite();

  test("a checker's failure is no verdict on the program, and its words are shown only where the output is", async () => {
    await upload(server, 'a', validatedPackage());
    const failed = { verdict: 'judge_error', message: 'The checker trapped: it aborted.' };
    expect(await judge(server, 'a', printing('t'))).toMatchObject(failed);
    expect((await submit(server, { problem: 'a', program: printing('t') })).result).toMatchObject(failed);
    const hidden = await judge(server, 'a', printing('t'), { feedback: 'none' });
    expect([hidden.verdict, JSON.stringify(hidden).includes('aborted')]).toEqual(['judge_error', false]);
    const { cases } = await judge(server, 'a', CAT, { feedback: 'samples' });
    expect(cases.map(({ message }) => message)).toEqual([MESSAGE, undefined, undefined]);
  });

  test('`compare` takes its place, at the upload or in a request', async () => {
    await upload(server, 'a', validatedPackage());
    expect((await judge(server, 'a', printing('yes'))).verdict).toBe('accepted');
    expect((await judge(server, 'a', printing('yes'), { compare: 'exact' })).verdict).toBe('wrong_answer');
    const { body } = await upload(server, 'b', validatedPackage(), { compare: 'exact' });
    expect([body.compare, body.checker]).toEqual(['exact', undefined]);
  });

  test('it is tried on the answers, and the problem stays as it was if it fails on one', async () => {
    const { body } = await upload(server, 'c', validatedPackage({ answers: 'ynn' })).expect(201);
    expect(body.warnings.filter(({ code }) => code === 'checker')).toMatchObject([
      { message: expect.stringContaining('rejects the answer of test secret/1') },
    ]);
    const refused = await upload(server, 'c', validatedPackage({ answers: 'yyt' })).expect(422);
    expect(refused.body.detail).toMatch(/check\.wasm: the checker fails on the answer of test secret\/2\. It trapped/);
    await server.http.get('/v1/problems/c').expect(200, body);
  });

  describeWithToolchains('an interactor', () => {
    test('that fails before it reads is refused, and one that would fail on no output is not', async () => {
      const { 'output_validators/check.wasm': _, ...files } = validatedPackage({ isInteractor: true });
      const withSource = (source) => upload(server, 'd', { ...files, 'output_validators/a.py': source });
      const { body } = await withSource('import numpy').expect(422);
      expect(body.detail).toMatch(/a\.py: the interactor fails on test sample\/1 before it reads any output.*numpy/);
      await withSource('int(input())').expect(201);
    });
  });

  test('its time counts in the total of a judging', async () => {
    const server = await serveForTest({ MAX_JUDGE_TIME_MS: '1000' });
    await upload(server, 'a', validatedPackage());
    const { cases } = await judge(server, 'a', printing('l'));
    expect(cases[0]).toMatchObject({ verdict: 'skipped', message: expect.stringMatching(/^Cut off/) });
  });
});

test('CHECKERS=off refuses a package and a stored problem, unless they are given `compare`', async () => {
  const DATA_DIR = scratchDirectory();
  const on = await serveForTest({ DATA_DIR });
  await upload(on, 'a', validatedPackage()).expect(201);
  await on.close();
  const off = await serveForTest({ DATA_DIR, CHECKERS: 'off' });
  const request = { problem: 'a', program: CAT };
  const refused = [
    await upload(off, 'b', validatedPackage()),
    await upload(off, 'b', validatedPackage({ isInteractor: true })),
    await off.post('/v1/judge', request),
    await off.post('/v1/submissions', { judge: request }),
  ];
  expect(refused.map(({ status, body }) => `${status} ${body.code}`)).toEqual(Array(4).fill('422 unsupported_problem'));
  expect((await judge(off, 'a', CAT, { compare: 'lines' })).verdict).toBe('accepted');
  await upload(off, 'b', validatedPackage(), { compare: 'exact' }).expect(201);
});

describe('in a small memory', () => {
  const server = serveForSuite({ MAX_MEMORY_BYTES: String(512 * MIB) });

  test('a checker counts in the budget until it is idle, and one that cannot fit is no verdict', async () => {
    await upload(server, 'a', validatedPackage()).expect(201);
    expect((await judge(server, 'a', CAT)).verdict).toBe('accepted');
    expect(await server.metric('memory_reserved_bytes')).toBeGreaterThan(10 * MIB);
    await eventually(() => server.metric('memory_reserved_bytes')).toBe(0);
    expect(await judge(server, 'a', printing('g'))).toMatchObject({
      code: 'too_large',
      detail: expect.stringContaining('MAX_MEMORY_BYTES'),
    });
  });

  describeWithToolchains('the compiler', () => {
    test('does not fit', async () => {
      const { 'output_validators/check.wasm': _, ...files } = validatedPackage();
      const { body } = await upload(server, 'b', { ...files, 'output_validators/a.c': '' }).expect(413);
      expect(body.detail).toContain('MAX_MEMORY_BYTES');
    });
  });
});

describeWithToolchains('a service with 1 GiB', () => {
  test('compiles a checker at the upload', async () => {
    const server = await serveForTest({ MAX_MEMORY_BYTES: String(1024 * MIB), WORKERS: '2' });
    const { 'output_validators/check.wasm': _, ...files } = validatedPackage();
    const source = "int getchar(void); int main() { return getchar() == 'y' ? 42 : 43; }";
    const { body } = await upload(server, 'a', { ...files, 'output_validators/a.c': source }).expect(201);
    expect(body.checker).toEqual({ language: 'c', protocol: 'kattis' });
    expect([(await judge(server, 'a', CAT)).verdict, (await judge(server, 'a', '.')).verdict]).toEqual([
      'accepted',
      'wrong_answer',
    ]);
  }, 300_000);
});
