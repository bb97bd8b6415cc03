import { expect, onTestFinished, test } from 'vitest';
import { bearer, ECHO, ENDLESS, endless, eventually, serveForTest } from '../../support/server.js';

async function start() {
  const server = await serveForTest({ API_KEYS: 'a,b,c,d,e', SHUTDOWN_MS: '0' });
  const leaving = new AbortController();
  onTestFinished(() => leaving.abort());
  const send = (key, path, body) =>
    fetch(server.url + path, {
      method: 'POST',
      body: JSON.stringify(body),
      headers: bearer(key),
      signal: leaving.signal,
    })
      .then((response) => response.json())
      .catch(() => undefined);
  const get = async (key, { id }, waitMs = 0) =>
    (await server.http.get(`/v1/submissions/${id}?waitMs=${waitMs}`).set(bearer(key))).body;
  return { ...server, send, get };
}

test('a short run gets through while long ones of other keys have every thread, and more wait', async () => {
  const { send, metric } = await start();
  let answered = 0;
  for (const key of 'abcd') send(key, '/v1/run', endless(55_000)).then(() => answered++);
  await eventually(async () => [await metric('tasks_running'), await metric('tasks_waiting')]).toEqual([3, 1]);
  for (let count = 0; count < 2; count++) expect((await send('e', '/v1/run', ECHO)).output).toBe('hi');
  expect(answered).toBe(0);
});

test('a run that loses its thread starts again, and its answer does not show that', async () => {
  const { send, metric } = await start();
  const run = { program: `,[.,]${ENDLESS}`, input: 'x'.repeat(100_000), limits: { timeMs: 1500 } };
  const answers = Promise.all([...'abcd'].map((key) => send(key, '/v1/run', run)));
  await eventually(() => metric('tasks_running')).toBe(3);
  for (const { status, output, timeMs } of await answers)
    expect([status, output === run.input, timeMs >= 1500]).toEqual(['time_limit', true, true]);
});

test('judgings of two keys on a long problem give way to the submission of a third', async () => {
  const { http, send, get, metric } = await start();
  const cases = Array(1000).fill({ expectedOutput: '' });
  const long = [];
  for (const key of 'ab') {
    await http
      .put('/v1/problems/p')
      .set(bearer(key))
      .send({ cases, limits: { timeMs: 200 } })
      .expect(201);
    for (let count = 0; count < 3; count++)
      long.push([key, await send(key, '/v1/submissions', { judge: { program: ENDLESS, problem: 'p' } })]);
  }
  await eventually(() => metric('tasks_waiting')).toBeGreaterThan(1);
  expect((await get('c', await send('c', '/v1/submissions', { run: { program: '.' } }), 30_000)).state).toBe('done');
  for (const [key, receipt] of long) expect((await get(key, receipt)).state).not.toBe('done');
});

test('a judging on inline cases gives way between them, and goes on where it was', async () => {
  const { send, get, metric } = await start();
  // A case that begins with 1 is endless, and any other is echoed.
  const inputs = Array.from({ length: 40 }, (_, index) => (index % 2 ? '\x01' : `case ${index}`));
  const cases = inputs.map((input) => ({ input, expectedOutput: input }));
  const judge = { program: `>>+<<,-[+[.,]>>-<<]>>[>${ENDLESS}]`, cases, limits: { timeMs: 150 } };
  const long = await send('a', '/v1/submissions', { judge });
  await eventually(() => metric('tasks_running')).toBe(1);
  const short = await get('b', await send('b', '/v1/submissions', { run: ECHO }), 30_000);
  const { result, finishedAt } = await get('a', long, 30_000);
  expect(Date.parse(short.finishedAt)).toBeLessThan(Date.parse(finishedAt));
  expect(result.cases.map(({ verdict, output }) => [verdict, output])).toEqual(
    inputs.map((input, index) => (index % 2 ? ['time_limit', ''] : ['accepted', input])),
  );
  expect(result).toMatchObject({ passed: 20, score: 20 });
});
