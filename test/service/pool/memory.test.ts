import { describe, expect, test } from 'vitest';
import { bearer, ECHO, eventually, serveForSuite } from '../../support/server.js';
import { zipOf } from '../../support/zip.js';

const MIB = 1024 * 1024;
/** Fills so many megabytes of tape. */
const filling = (mb) => ({
  program: '+[>+]',
  machine: { tapeSize: mb * 250_000, cellBits: 32 },
  limits: { timeMs: 50_000, tapeCells: 2 },
});

describe('in 300 MB, which leave about 45 for one request', () => {
  const server = serveForSuite({ MAX_MEMORY_BYTES: '300000000', API_KEYS: 'a,b,c' });
  const post = (path, body, key = 'a') => server.post(path, body).set(bearer(key));
  const ended = async (body) => {
    const { id } = (await post('/v1/submissions', body).expect(202)).body;
    return (await server.http.get(`/v1/submissions/${id}?waitMs=50000`).set(bearer('a'))).body;
  };
  const isAllGivenBack = () => eventually(() => server.metric('memory_reserved_bytes')).toBe(0);

  test('the limit shows, and a long tape costs only what is used of it', async () => {
    expect((await server.http.get('/v1/info').set(bearer('a'))).body.memoryBytes).toBe(300_000_000);
    expect((await post('/v1/run', { ...filling(268), ...ECHO }).expect(200)).body.output).toBe('hi');
  });

  test('runs that fit only in turn all get the answer that they get alone', async () => {
    const answers = await Promise.all([...'abc'].map((key) => post('/v1/run', filling(36), key).expect(200)));
    for (const { body } of answers)
      expect(body).toMatchObject({ status: 'tape_error', steps: 27_000_000, tape: { pointer: 9_000_000 } });
    await isAllGivenBack();
  });

  test('work that cannot fit even alone is refused by name, and a submission fails the same', async () => {
    const refusal = { code: 'too_large', detail: expect.stringContaining('MAX_MEMORY_BYTES') };
    expect((await post('/v1/run', filling(100)).expect(413)).body).toMatchObject(refusal);
    const { limits, ...judge } = filling(100);
    const cases = [{ expectedOutput: '' }];
    expect((await post('/v1/judge', { ...judge, cases, limits: { timeMs: 50_000 } }).expect(413)).body).toMatchObject(
      refusal,
    );
    expect(await ended({ run: filling(100) })).toMatchObject({ state: 'failed', error: refusal });
    const zip = await server.http
      .put('/v1/problems/p')
      .set(bearer('a'))
      .send(Buffer.alloc(60 * MIB));
    expect(zip.body).toMatchObject(refusal);
    expect((await post('/v1/run', ECHO)).body.output).toBe('hi');
    await isAllGivenBack();
  });

  test('a problem whose tests are larger than a thread may hold unasked is uploaded and judged', async () => {
    const text = Buffer.from(Array.from({ length: 1.5 * MIB }, (_, at) => 97 + ((Math.imul(at, at) >>> 9) % 26)));
    const zip = zipOf(
      [1, 2, 3].flatMap((test) => ['in', 'out'].map((end) => [`${test}.${end}`, { content: text, method: 0 }])),
    );
    await server.http.put('/v1/problems/p').set(bearer('a')).attach('package', zip, 'p.zip').expect(201);
    const judge = { program: ',[.,]', problem: 'p', feedback: 'none' };
    expect((await post('/v1/judge', judge)).body).toMatchObject({ verdict: 'accepted', passed: 3 });
    expect((await ended({ judge })).result).toMatchObject({ verdict: 'accepted', passed: 3 });
    await isAllGivenBack();
  });
});
