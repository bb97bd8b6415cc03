import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { infoSchema } from '../../../src/core/jobs/info-schema.js';
import { OPENAPI } from '../../support/openapi.js';
import { ECHO, serveForSuite, serveForTest } from '../../support/server.js';

const server = serveForSuite();
const committed = readFileSync(new URL('../../../openapi.yaml', import.meta.url), 'utf8');

test('the probes answer', async () => {
  for (const path of ['/healthz', '/readyz']) await server.http.get(path).expect(200, { status: 'ok' });
});

test('metrics count runs, steps and requests', async () => {
  await server.post('/v1/run', ECHO);
  const { text } = await server.http
    .get('/metrics')
    .expect(200)
    .expect('content-type', /^text\/plain/);
  expect(text).toContain('tapehead_jobs_total{kind="run",outcome="ok"} 1');
  expect(text).toContain('tapehead_steps_total 8');
  expect(text).toMatch(/tapehead_http_request_duration_seconds_count\{.*route="\/v1\/run".*\} 1/);
});

test("/v1/info and the refusals follow the operator's limits", async () => {
  const small = await serveForTest({ MAX_STEPS: '5', MAX_PROGRAM_BYTES: '10', MAX_NESTING: '1' });
  const info = infoSchema.parse((await small.http.get('/v1/info')).body);
  expect(info).toMatchObject({
    limits: { defaults: { steps: 5 }, programBytes: 10 },
    dialects: { tio: { tapeEdge: 'wrap' } },
  });
  expect((await small.post('/v1/run', ECHO)).body.status).toBe('step_limit');
  await small.post('/v1/run', { ...ECHO, limits: { steps: 6 } }).expect(400);
  await small.post('/v1/run', { program: ' '.repeat(11) }).expect(413);
  await small.post('/v1/run', { program: '[[]]' }).expect(422);
});

test('openapi.yaml is current; `npm run openapi` rewrites it', async () => {
  expect((await server.http.get('/openapi.yaml').buffer()).text).toBe(committed);
});

test('every request in openapi.yaml has an example that works, and every reference resolves', async () => {
  const { paths, components } = parse(committed);
  const posts = Object.entries(paths).filter(([, { post }]) => post?.requestBody);
  expect(posts).toHaveLength(8);
  for (const [path, { post }] of posts) {
    const { example, examples, schema } = post.requestBody.content['application/json'];
    const { status } = await server.post(path, example ?? examples?.example1.value ?? schema.examples[0]);
    expect(
      Object.keys(post.responses).find((code) => code.startsWith('2')),
      path,
    ).toBe(String(status));
  }
  for (const [, name] of committed.matchAll(/#\/components\/schemas\/(\w+)/g))
    expect(components.schemas).toHaveProperty(name);
});

test('every operation has an id of its own, and its refusals are as it says', async () => {
  const keyed = await serveForTest({
    API_KEYS: 'k',
    RATE_LIMIT: '1',
    MAX_BODY_BYTES: '10',
    MAX_PACKAGE_BYTES: '10',
    TRUST_PROXY: 'loopback',
  });
  const roomy = await serveForTest({ MAX_BODY_BYTES: '10', MAX_PACKAGE_BYTES: '10', JUDGE0_ADMIN_KEYS: 'admin' });
  const operations = Object.entries(OPENAPI.paths).flatMap(([path, byMethod]) =>
    Object.entries(byMethod).map(([method, { operationId }]) => ({
      operationId,
      method,
      path: path.replace(/\{\w+\}/, '1'),
    })),
  );
  expect(new Set(operations.map(({ operationId }) => operationId.trim())).size).toBe(operations.length);
  // The client fails on any answer that openapi.yaml does not describe.
  for (const [number, { method, path }] of operations.entries()) {
    const statuses = new Set();
    for (let count = 0; count < 11; count++)
      statuses.add((await keyed.http[method](path).set('x-forwarded-for', `203.0.113.${number}`)).status);
    expect([...statuses], path).toEqual(path.endsWith('z') ? [200] : [401, 429]);
    for (const body of method === 'get' ? [undefined] : [undefined, '{', '{}', ' '.repeat(11)])
      for (const user of ['admin', '']) await roomy.http[method](path).set('x-auth-user', user).send(body);
  }
});

test('the documentation page loads nothing from elsewhere', async () => {
  expect((await server.http.get('/docs').expect(200)).text).not.toMatch(/(src|href)="(https?:)?\/\//);
});
