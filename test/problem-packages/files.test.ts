import { describe, expect, test } from 'vitest';
import { DEFAULT_BOUNDS } from '../../src/core/jobs/bounds.js';
import { packageBoundsOf } from '../../src/problem-packages/bounds.js';
import { folderSource } from '../../src/problem-packages/files/folder.js';
import { parseYaml } from '../../src/problem-packages/files/yaml.js';
import { readPackage } from '../../src/problem-packages/read-package.js';
import { scratchDirectory } from '../support/server.js';
import { writeFolder, zipOf } from '../support/zip.js';
import { pairs, read, refusalOf, textsOf } from './support.js';

const repeated = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, at) => make(at)).flat());

test('a folder reads as its zip does, with links to files and folders', async () => {
  const files = {
    ...pairs('out', 'a/1'),
    b: { link: 'a' },
    'c/1.in': { link: '../b/1.out' },
    'c/1.out': { link: './1.in' },
  };
  const fromFolder = await readPackage(
    folderSource(writeFolder(scratchDirectory(), files)),
    {},
    packageBoundsOf(DEFAULT_BOUNDS),
  );
  for (const problem of [fromFolder, await read(files)]) {
    expect(problem.plan.tests).toEqual([{ name: 'a/1' }, { name: 'b/1' }, { name: 'c/1' }]);
    expect((await textsOf(problem)).flat().join('')).toBe('a/1?\na/1!\na/1?\na/1!\na/1!\na/1!\n');
  }
});

test("a folder's link to a file outside it is not followed", async () => {
  const outer = writeFolder(scratchDirectory(), {
    secret: 'x',
    'tests/1.in': '',
    'tests/1.out': { link: '../secret' },
  });
  await expect(readPackage(folderSource(`${outer}/tests`), {}, packageBoundsOf(DEFAULT_BOUNDS))).rejects.toThrow(
    /^1\.out: is a link/,
  );
});

test.each([
  ['a link to nothing', { link: 'none' }, /1\.in: is a link that leads to no file/],
  ['a link to itself', { link: '1.in' }, /1\.in: is a link/],
  ['a link upwards', { link: '../1.out' }, /1\.in: is a link/],
  ['an absolute link', { link: '/1.out' }, /1\.in: is a link/],
  ['a link to its own folder', { link: '.' }, /1\.in: is a link/],
  ['more content than declared', { content: Buffer.alloc(50_000), size: 1000 }, /1\.in: is damaged/],
  ['less content than declared', { content: 'a', size: 2 }, /1\.in: is damaged/],
  ['a wrong checksum', { content: 'a', crc: 1 }, /1\.in: is damaged/],
  ['a password', { content: 'a', flags: 1 }, /1\.in: is encrypted/],
  ['another method', { content: 'a', method: 12 }, /1\.in: is packed by method 12/],
])('%s is refused by name', async (_name, input, message) => {
  const refusal = await refusalOf({ '1.in': input, '1.out': '' });
  expect([refusal.split(':')[0], refusal]).toEqual(['invalid_request', expect.stringMatching(message)]);
});

test.each([
  [Buffer.from('plain text'), /The package: is not a zip/],
  [zipOf(pairs('out', '1')).subarray(0, 100), /The package: is not a zip/],
  [{}, /has no tests.*It is empty/],
  [pairs('out', '../1'), /\.\.\/1\.in: lies outside/],
  [pairs('out', '/tmp/1'), /lies outside/],
  [pairs('out', 'C:\\1'), /lies outside/],
  [
    [
      ['1.in', ''],
      ['./1.in', ''],
    ],
    /1\.in: is in the package twice/,
  ],
  [{ a: '', 'a/1.in': '' }, /a\/1\.in: lies in a, which is not a folder/],
])('a broken zip is refused: %#', async (files, message) => {
  expect(await refusalOf(files)).toMatch(new RegExp(`^invalid_request: .*${message.source}`));
});

describe('bounds', () => {
  const big = { '0.in': 'x'.repeat(600), '0.out': '' };
  const linked = { ...big, '1.in': { link: '0.in' }, '1.out': '' };
  const doubling = repeated(20, (at) => ['a', 'b'].map((name) => [`${at}/${name}`, { link: `../${at + 1}` }]));

  test.each([
    [big, { zipBytes: 100 }, /is \d+ bytes, and the limit is 100/],
    [big, { unpackedBytes: 599 }, /unpacks to 600 bytes/],
    [big, { testBytes: 599 }, /0\.in: is 600 bytes/],
    [linked, { tests: 1 }, /more than 1 tests/],
    [linked, { unpackedBytes: 1000 }, /1\.in: takes the tests past 1000 bytes/],
    [{ ...big, 'init.yml': 'in: 0.in\ntest_cases: [{}, {}]' }, { unpackedBytes: 1000 }, /takes the tests past/],
    [{ ...big, '0.in': Buffer.from(`\ufeff${'€'.repeat(250)}`, 'utf16le') }, { testBytes: 600 }, /0\.in: is 750 bytes/],
    [{ ...big, '0.in': { content: '', size: 2 ** 31 } }, {}, /unpacks to 2147483648 bytes/],
    [repeated(10_011, (at) => [[at, { content: '', method: 0 }]]), { tests: 1 }, /has 10011 entries/],
    [{ ...doubling, '20/file': '' }, {}, /past 20000 files and folders/],
    [pairs('out', 'x'.repeat(400)), {}, /more than 400 characters/],
    [pairs('out', `${'a/'.repeat(33)}1`), {}, /more than 32 folders deep/],
    [{ 'init.yml': '#'.repeat(600_000) }, {}, /init\.yml: settings may have/],
  ])('%# is too large', async (files, bounds, message) => {
    expect(await refusalOf(files, {}, bounds)).toMatch(new RegExp(`^too_large: .*${message.source}`));
  });

  test('a test of exactly the limit may gain its last line feed', async () => {
    expect((await (await read(big, {}, { testBytes: 600, unpackedBytes: 600 })).readTest(0)).input).toHaveLength(601);
  });
});

describe('YAML', () => {
  test('has aliases, merges and the scalars of version 1.1', () => {
    const text = 'a: &a {x: yes, y: 1_000, z: "no"}\nb: {y: 2, <<: *a}\nempty:\n__proto__: 1';
    expect(JSON.stringify(parseYaml(text, 'f'))).toBe(
      '{"a":{"x":true,"y":1000,"z":"no"},"b":{"x":true,"y":2,"z":"no"},"__proto__":1}',
    );
  });

  const laughs = Array.from({ length: 40 }, (_, at) => `k${at + 1}: &k${at + 1} [*k${at}, *k${at}]`);

  test.each([
    [['k0: &k0 ha', ...laughs].join('\n'), /aliases written out/],
    ['a: &a [*a]', /alias \*a/],
    ['['.repeat(100_000), /nested/],
    ['- '.repeat(100_000), /nested/],
    [`[${'1,'.repeat(100_000)}]`, /tokens/],
    ['a: 1\nb: [', /not valid YAML at line 2/],
  ])('%# is refused', (text, message) => {
    expect(() => parseYaml(text, 'f')).toThrow(message);
  });
});
