import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { build } from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Client, ClientError } from '../../src/client/index.js';
import { CAT, echoes, serveContest, slowly } from '../support/contest.js';
import { ECHO, endless } from '../support/server.js';
import { zipOf } from '../support/zip.js';

const BUSY = { code: 'overloaded', detail: 'Busy' };

/** A client of a server that gives these answers in turn: `[status, body, headers]`, or `drop` for a lost connection. */
async function scripted(answers, options) {
  const requests = [];
  const server = createServer((request, response) => {
    const answer = answers[requests.push(request) - 1] ?? answers.at(-1);
    if (answer === 'drop') request.socket.destroy();
    else
      response
        .writeHead(answer[0], answer[2])
        .end(typeof answer[1] === 'string' ? answer[1] : JSON.stringify(answer[1]));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { requests, client: new Client({ url: `http://127.0.0.1:${server.address().port}/behind/`, ...options }) };
}

test('each method reaches its route', async () => {
  const { a } = await serveContest();
  expect(await a.run(ECHO)).toMatchObject({ status: 'ok', output: 'hi' });
  expect(await a.translate({ program: '+', to: 'ook' })).toEqual({ source: 'Ook. Ook.\n' });
  const zip = zipOf({ '1.in': 'a', '1.out': 'a' });
  for (const bytes of [zip, new Blob([zip]), new Uint8Array(zip).buffer])
    expect(await a.putProblem('p', bytes, { feedback: 'none' })).toMatchObject({ tests: 1, feedback: 'none' });
  expect(await a.judge({ problem: 'p', program: CAT })).toMatchObject({ verdict: 'accepted' });

  const ids = [];
  for (let count = 0; count < 5; count++) ids.unshift((await a.wait(await a.submit({ run: ECHO }))).id);
  const listed = [];
  for await (const { id } of a.submissions({ limit: 2 })) listed.push(id);
  expect(listed).toEqual(ids);

  await a.putProblem('p', { cases: echoes(...'abcdefgh') });
  const onProgress = vi.fn();
  const { result } = await a.wait(await a.submit({ judge: { problem: 'p', ...slowly(100) } }), { onProgress });
  expect(result.verdict).toBe('time_limit');
  expect(onProgress).toHaveBeenCalledWith(
    expect.objectContaining({ progress: { done: expect.any(Number), total: 8 } }),
  );

  const { id } = await a.submit({ run: endless(20_000) });
  await expect(a.wait(id, { signal: AbortSignal.timeout(30) })).rejects.toMatchObject({ name: 'TimeoutError' });
  await expect(a.cancel({ state: 'running', problem: undefined })).rejects.toMatchObject({ field: 'problem' });
  expect([await a.delete(id), await a.delete(id)]).toEqual(['cancelled', 'removed']);
  for (const other of ['', '..', '../status', '?state=queued'])
    await expect(a.delete(other)).rejects.toThrow(ClientError);

  await expect(a.run({ program: '+]' })).rejects.toMatchObject({
    name: 'ClientError',
    code: 'syntax_error',
    status: 422,
    position: { column: 2 },
    requestId: expect.any(String),
  });
});

test('a submission is repeated with one Idempotency-Key, and the next one has another', async () => {
  const { client, requests } = await scripted(['drop', [502, '<html>'], [202, { id: 'x' }]], { key: 'k' });
  expect(await client.submit({ run: ECHO })).toEqual({ id: 'x' });
  await client.submit({ run: ECHO });
  const keys = requests.map(({ headers }) => headers['idempotency-key']);
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 0, 0, 3]);
  expect(requests[0]).toMatchObject({ url: '/behind/v1/submissions', headers: { authorization: 'Bearer k' } });
});

test.each([
  ['seconds', () => '90'],
  ['a date', () => new Date(Date.now() + 91_000).toUTCString()],
])('Retry-After in %s is waited for, until the signal ends the wait', async (_, retryAfter) => {
  const controller = new AbortController();
  const onRetry = vi.fn(() => setTimeout(() => controller.abort('enough'), 300));
  const { client, requests } = await scripted([[429, BUSY, { 'retry-after': retryAfter() }]], { onRetry });
  await expect(client.run(ECHO, controller)).rejects.toBe('enough');
  expect([requests.length, Math.round(onRetry.mock.calls[0][1] / 30_000)]).toEqual([1, 3]);
});

test.each([
  [[503, BUSY], 'overloaded', 2],
  ['drop', 'unreachable', 2],
  [[500, { code: 'internal', detail: '' }], 'internal', 1],
  [[200, '<html>'], 'bad_answer', 1],
])('the answer %j ends as %s after %i attempts, and a deletion is not repeated', async (answer, code, attempts) => {
  const { client, requests } = await scripted([answer], { retries: 1 });
  await expect(client.run(ECHO)).rejects.toMatchObject({ code });
  await expect(client.delete('x')).rejects.toMatchObject({ code });
  expect(requests).toHaveLength(attempts + 1);
});

test('a short or an empty page is not the end of a list', async () => {
  const pages = [{ submissions: [], next: '9' }, { submissions: [{ id: 'x' }] }];
  const { client, requests } = await scripted(pages.map((page) => [200, page]));
  expect((await client.submissions({ labels: { a: 'b&c' } }).next()).value).toEqual({ id: 'x' });
  expect(requests[1].url).toBe('/behind/v1/submissions?label=a%3Ab%26c&after=9');
});

test('no error and no inspection shows the key', () => {
  expect(inspect(new Client({ url: 'http://localhost', key: 'hush' }), { depth: 9 })).not.toContain('hush');
  expect(() => new Client({ url: 'http://localhost', key: 'hush\n' })).toThrow(/^key has a character/);
  for (const url of [undefined, 'localhost:3000', 'http://me:hush@localhost'])
    expect(() => new Client({ url })).toThrow(/^url must be like/);
});

test('it loads nothing but itself, on any platform', async () => {
  const entryPoints = [fileURLToPath(new URL('../../dist/client/index.js', import.meta.url))];
  const { metafile } = await build({ entryPoints, bundle: true, platform: 'neutral', write: false, metafile: true });
  expect(Object.keys(metafile.inputs).filter((file) => !file.includes('dist/client/'))).toEqual([]);
});
