import { describe, expect, test } from 'vitest';
import { CAT, echoes, serveContest, slowly } from '../../support/contest.js';
import { ECHO, eventually } from '../../support/server.js';
import { describeOnEachStore } from '../../support/stores.js';

const LONG = echoes(...'x'.repeat(1000));
const SHORT = echoes(...'y'.repeat(40));
const times = (count, make) => Promise.all(Array.from({ length: count }, make));

async function testsDone(client, labels) {
  const { submissions } = await client.page({ labels });
  return submissions.reduce((sum, { progress }) => sum + (progress?.done ?? 0), 0);
}

describeOnEachStore((place) => {
  describe.each([
    ['a stored problem', { problem: 'long' }],
    ['inline cases', { cases: LONG }],
  ])('with one worker, and every place held by low judgings on %s', (_, tests) => {
    test('live submissions pass them, and they go on afterwards', async () => {
      const { a } = await serveContest(await place());
      await a.putProblem('long', { cases: LONG });
      await a.putProblem('short', { cases: SHORT });
      const labels = { batch: 'rejudge' };
      await times(8, () => a.submit({ judge: { ...tests, ...slowly(500) }, priority: 'low', labels }));
      await eventually(() => testsDone(a, labels)).toBeGreaterThan(0);

      const before = await testsDone(a, labels);
      const live = [
        { judge: { problem: 'short', program: CAT } },
        { judge: { cases: SHORT, program: CAT }, priority: 'high' },
        { run: ECHO },
      ];
      const ended = await Promise.all(live.map((request) => a.submit(request, { waitMs: 50_000 })));
      expect(ended.map(({ result }) => result.verdict ?? result.status)).toEqual(['accepted', 'accepted', 'ok']);
      // Taking turns would have let a low test in between any two live ones.
      const after = await testsDone(a, labels);
      expect(after - before).toBeLessThan(SHORT.length / 2);
      await eventually(() => testsDone(a, labels)).toBeGreaterThan(after);
    });
  });
});

test("one key's high judgings take turns with another's low one", async () => {
  const { a, b } = await serveContest();
  await a.putProblem('p', { cases: LONG });
  await b.putProblem('p', { cases: echoes(...'abcde') });
  await times(8, () => a.submit({ judge: { problem: 'p', ...slowly(100) }, priority: 'high' }));
  await eventually(() => testsDone(a)).toBeGreaterThan(0);
  const low = await b.submit({ judge: { problem: 'p', program: CAT }, priority: 'low' }, { waitMs: 30_000 });
  expect(low.result.verdict).toBe('accepted');
  expect((await a.page()).counts.done).toBe(0);
});
