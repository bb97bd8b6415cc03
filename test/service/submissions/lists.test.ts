import { expect, test } from 'vitest';
import { CAT, echoes, serveContest, slowly } from '../../support/contest.js';
import { startReceiver } from '../../support/receiver.js';
import { ECHO, endless, eventually, serveForTest } from '../../support/server.js';
import { describeOnEachStore } from '../../support/stores.js';

const NONE = { queued: 0, running: 0, done: 0, failed: 0, cancelled: 0 };
const idsOf = ({ submissions }) => submissions.map(({ id }) => id);

describeOnEachStore((place) => {
  test("a list filters, counts and turns pages, without outputs or another key's submissions", async () => {
    const receiver = await startReceiver();
    const { a, b } = await serveContest({ ...(await place()), ...receiver.environment });
    await a.putProblem('echo', { cases: echoes('secret', 'other') });
    const odd = { user: '17:\'%_\u0000"<b>é😀\n', 'two words': '' };
    const ended = async (client, request) => (await client.submit(request, { waitMs: 30_000 })).id;
    const right = await ended(a, { judge: { problem: 'echo', program: CAT }, labels: odd, callbackUrl: receiver.url });
    const wrong = await ended(a, { judge: { problem: 'echo', program: '' }, labels: { user: '17' }, priority: 'low' });
    const run = await ended(a, { run: ECHO, labels: { user: '17', round: '2' } });
    const failed = await ended(a, { run: { program: '[' } });
    const others = await ended(b, { run: ECHO, labels: { user: '17' } });
    await a.http.post('/submissions?wait=true').send({ source_code: '+', language_id: 1000 }).expect(201);

    const { body, text } = await a.http.get('/v1/submissions').expect(200);
    expect(body).toMatchObject({
      submissions: [
        { id: failed, state: 'failed', error: { code: 'syntax_error' } },
        { id: run, priority: 'normal', result: { status: 'ok', steps: 8 } },
        { id: wrong, priority: 'low', problem: 'echo', result: { verdict: 'wrong_answer', passed: 0, total: 2 } },
        { id: right, labels: odd, result: { verdict: 'accepted', score: 2, maxScore: 2 } },
      ],
    });
    expect([body.counts, body.next]).toEqual([{ ...NONE, done: 3, failed: 1 }, undefined]);
    expect(text).not.toMatch(/secret|output/);

    for (const [filter, ids] of [
      [{ labels: { user: '17' } }, [run, wrong]],
      [{ labels: { user: '17', round: '2' } }, [run]],
      [{ labels: odd }, [right]],
      [{ problem: 'echo' }, [wrong, right]],
      [{ problem: 'echo', verdict: 'accepted' }, [right]],
      [{ state: 'failed' }, [failed]],
      [{ labels: { user: '1' } }, []],
    ]) {
      const page = await a.page(filter);
      expect([idsOf(page), page.counts.done + page.counts.failed]).toEqual([ids, ids.length]);
    }
    expect(idsOf(await b.page({ labels: { user: '17' } }))).toEqual([others]);

    const first = await a.page({ limit: 3 });
    await a.submit({ run: ECHO });
    expect(idsOf(await a.page({ limit: 3, after: first.next }))).toEqual([right]);
    expect(idsOf(await b.page({ after: first.next }))).toEqual([]);
    await eventually(() => receiver.requests.length).toBe(1);
    expect(JSON.parse(receiver.requests[0].body).data).toMatchObject({ id: right, labels: odd, problem: 'echo' });
  });

  test('cancelling by filter ends only the matches that have not ended, and progress shows until then', async () => {
    const { a, b } = await serveContest(await place());
    await a.putProblem('p', { cases: echoes(...'x'.repeat(500)) });
    const labels = { batch: 'r' };
    await a.submit({ run: ECHO, labels }, { waitMs: 30_000 });
    const { id } = await a.submit({ judge: { problem: 'p', ...slowly(100) }, labels });
    await eventually(async () => (await a.get(id)).progress?.done).toBeGreaterThan(1);
    expect((await a.page({ state: 'running' })).submissions).toMatchObject([{ id, progress: { total: 500 } }]);
    await Promise.all(Array.from({ length: 8 }, () => a.submit({ run: endless(20_000), labels, priority: 'low' })));
    const kept = [await a.submit({ run: ECHO, priority: 'low' }), await b.submit({ run: endless(20_000), labels })];

    await a.http.delete('/v1/submissions?label=batch:r').expect(200, { cancelled: 9 });
    expect((await a.page({ labels })).counts).toEqual({ ...NONE, done: 1, cancelled: 9 });
    expect(await a.get(id)).not.toHaveProperty('progress');
    expect(await b.cancel({ labels })).toEqual({ cancelled: 1 });
    expect((await a.wait(kept[0])).state).toBe('done');
    expect(await a.cancel({ labels })).toEqual({ cancelled: 0 });
  });
});

test('without keys, nothing is listed or cancelled by filter', async () => {
  const { http } = await serveForTest();
  await http.get('/v1/submissions').expect(401, /API_KEYS/);
  await http.delete('/v1/submissions?state=queued').expect(401, /API_KEYS/);
});

test('a label or a filter that is not valid is refused by name', async () => {
  const { a } = await serveContest();
  const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`n${at}`, 'v']));
  for (const [rest, detail] of [
    [{ priority: 'urgent' }, /^priority: must be one of/],
    [{ labels: many(17) }, /^labels: has more than 16/],
    [{ labels: { 'a:b': 'c' } }, /^labels: a name has/],
    [{ labels: { '': 'c' } }, /^labels: a name has/],
    [{ labels: { ['n'.repeat(65)]: 'c' } }, /^labels: a name has/],
    [{ labels: JSON.parse('{"__proto__":"c"}') }, /__proto__/],
    [{ labels: { user: 17 } }, /^labels.user: must be of type string/],
    [{ labels: { user: 'v'.repeat(257) } }, /^labels.user: a value has at most 256/],
    [{ labels: { user: '\ud800' } }, /surrogate/],
    [{ labels: ['a'] }, /^labels: must be/],
  ])
    await expect(a.submit({ run: ECHO, ...rest })).rejects.toThrow(detail);
  const largest = { ...many(15), ['\u0001'.repeat(64)]: '\u0001'.repeat(256) };
  const { id } = await a.submit({ run: ECHO, labels: largest });
  expect(idsOf(await a.page({ labels: largest }))).toEqual([id]);

  for (const query of [
    'label=user',
    'label=:x',
    'state=over',
    'verdict=ok',
    'limit=0',
    'limit=1001',
    'after=x',
    'lable=a:b',
  ])
    await a.http.get(`/v1/submissions?${query}`).expect(400, new RegExp(query.split('=')[0]));
  for (const path of ['', '/', '?lable=a:b', '?label=', '?limit=1'])
    await a.http.delete(`/v1/submissions${path}`).expect(400);
});
