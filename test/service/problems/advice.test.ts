import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { DEFAULT_BOUNDS } from '../../../src/core/jobs/bounds.js';
import { limitedByReference } from '../../../src/service/problems/limits.js';
import { pairs } from '../../problem-packages/support.js';
import { serveForSuite } from '../../support/server.js';
import { validatedPackage } from '../../support/wasm.js';
import { zipOf } from '../../support/zip.js';

const server = serveForSuite();
const put = (files, query = '') =>
  server.http
    .put(`/v1/problems/p${query}`)
    .type('application/zip')
    .send(Buffer.isBuffer(files) ? files : zipOf(files));

const PLAIN = pairs('out', '1');
const KATTIS = pairs('ans', 'data/secret/1');

describe('the advice on a refused package can be followed, and cures', () => {
  test.each([
    ['a checker of no protocol', { ...PLAIN, 'checker.java': '' }],
    ['settings that are not understood', { ...PLAIN, 'rules.toml': '' }],
    ['an unknown flag', { ...KATTIS, 'problem.yaml': 'validator_flags: loosely' }],
    ['a checker that fails', validatedPackage({ answers: 'ytt' })],
  ])('for %s', async (_, files) => {
    const { detail } = (await put(files).expect(422)).body;
    const [, query] = /Give `compare` .* (\?\S+) at the end of the URL$/.exec(detail);
    expect((await put(files, query)).body.compare).toBe('tokens');
  });

  test('for several problems', async () => {
    const files = { 'a/problem.yaml': '', 'b/problem.yaml': '', ...pairs('ans', 'b/data/secret/1') };
    const [, query, name] = /(\?\S+) at the end of the URL: "a", "(.*)"/.exec(
      (await put(files).expect(400)).body.detail,
    );
    expect((await put(files, query.replace('NAME', name))).body.tests).toBe(1);
  });

  test("for a case of DMOJ's that is generated", async () => {
    const init = (keys) => ({ ...PLAIN, 'init.yml': `generator: g.cpp\ntest_cases: [{points: 1, ${keys}}]` });
    const [, input, answer] = /the keys (\w+) and (\w+)$/.exec((await put(init('')).expect(422)).body.detail);
    expect((await put(init(`${input}: 1.in, ${answer}: 1.out`))).body.tests).toBe(1);
  });
});

test('`compare` in the URL may be JSON', async () => {
  const compare = { by: 'tokens', ignoreCase: true };
  expect((await put(PLAIN, `?compare=${encodeURIComponent(JSON.stringify(compare))}&x=1`)).body.compare).toEqual(
    compare,
  );
});

test.each([
  ['?compare=words', /^compare: must be one of/],
  ['?compare=lines&compare=exact', /^compare: is given twice/],
  ['?dialect=dmoj', /^dialect: cannot be given in the URL/],
  ['?limits.steps=5', /^limits: cannot be given in the URL/],
])('the upload refuses %s', async (query, detail) => {
  expect((await put(PLAIN, query).expect(400)).body.detail).toMatch(detail);
});

test.each([
  ['a RAR archive', 'Rar!\x1a\x07\x01\0'],
  ['a 7z archive', '7z\xbc\xaf\x27\x1c\0\x04'],
  ['a gzip file', gzipSync('1').toString('latin1')],
  // The zip in it could be read, but is not the whole package.
  ['a tar archive', `${'a.zip'.padEnd(257, '\0')}${'ustar'.padEnd(255, '\0')}${zipOf(PLAIN).toString('latin1')}`],
  ["DMOJ's init.yml", '\xef\xbb\xbfarchive: a.zip\r\ntest_cases:\r\n- {in: 1.in}'],
  ["Polygon's problem.xml", '<?xml version="1.0"?>\n<problem revision="1" short-name="a">'],
])('%s is named as such', async (kind, bytes) => {
  const { detail } = (await put(Buffer.from(bytes, 'latin1')).expect(400)).body;
  expect(detail).toMatch(new RegExp(`is not a zip, but (looks like )?${kind}.* a zip of`));
});

test('a slow reference gets advice within the maximum of time', () => {
  const { maximums } = DEFAULT_BOUNDS;
  const adviceFor = (timeMs, stepFactor) => {
    const reference = { verdict: 'accepted', cases: [{ verdict: 'accepted', steps: 9, timeMs: maximums.timeMs / 4 }] };
    const limited = { limits: { ...maximums, timeMs }, warnings: [] };
    return limitedByReference(limited, reference, stepFactor, DEFAULT_BOUNDS).warnings[0]?.message;
  };
  expect(adviceFor(maximums.timeMs / 2, 3)).toMatch(/Raise limits\.timeMs/);
  expect(adviceFor(maximums.timeMs, 3)).toBeUndefined();
  expect(adviceFor(maximums.timeMs / 2, 5)).toMatch(/\. Lower stepFactor to 2 /);
  expect(adviceFor(maximums.timeMs, 5)).toMatch(/\. Lower stepFactor to 4 /);
  expect(adviceFor(maximums.timeMs, 4)).toBeUndefined();
});
