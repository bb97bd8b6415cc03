import { expect, test } from 'vitest';
import { parseYaml } from '../../src/problem-packages/files/yaml.js';
import { zipOf } from '../support/zip.js';
import { namesOf, pairs, read, refusalOf, scored, textsOf } from './support.js';

const ONE = zipOf(pairs('out', '1'));
const withEnd = (offset, value) => {
  const zip = Buffer.from(ONE);
  zip.writeUInt16LE(value, zip.length - 22 + offset);
  return zip;
};

test.each([
  ['zeros after it', Buffer.concat([ONE, Buffer.alloc(5000)])],
  ['a program before it', Buffer.concat([Buffer.from('#!/bin/sh\n'), ONE])],
  ['a comment that is cut off', withEnd(20, 9)],
  ['the number of a disk', withEnd(4, 1)],
])('a zip with %s is read', async (_, zip) => expect(await textsOf(await read(zip))).toEqual([['1?\n', '1!\n']]));

test('an entry packed with bzip2 is read, and never past its size', async () => {
  const content = Buffer.from(
    '425a68393141592653591d5e59d5000000c1000010006020002198198461772453850901d5e59d50',
    'hex',
  );
  const files = (size) => ({ '1.in': { content, method: 12, size, crc: 0xed6f7a7a }, '1.out': '' });
  expect(await textsOf(await read(files(3)))).toEqual([['hi\n', '']]);
  expect(await refusalOf(files(2))).toMatch(/^invalid_request: 1\.in: .*is damaged/);
});

test.each([
  [
    ['955c31', '90ab945c'],
    ['性能', '表1'],
  ],
  [
    ['8365', '8345'],
    ['ウ', 'テ'],
  ],
  [['67729461'], ['gröa']],
])('the legacy names %j are read as %j', async (stems, names) => {
  const entries = stems.flatMap((stem) =>
    ['.in', '.out'].map((ending) => [
      Buffer.concat([Buffer.from(stem, 'hex'), Buffer.from(ending)]),
      { content: '', flags: 0 },
    ]),
  );
  expect(namesOf(await read(entries))).toEqual(names);
});

test.each([
  [
    'a: [010, 08, 0x1F, 0b11, 1_000, 1:30, -1.5, 0o7, "010", !!str 010, On]',
    [8, '08', 31, 3, 1000, 90, -1.5, '0o7', '010', '010', true],
  ],
  ['a: [\n{b: "]"}, # ]\nit\'s\n]\nc: 1', [{ b: ']' }, "it's"]],
  ['a:\n- b: "one\ntwo"', [{ b: 'one two' }]],
])('%j is read as PyYAML reads it', (text, value) => expect(parseYaml(text, 'a.yml').a).toEqual(value));

test('a second document is an error', () => {
  expect(() => parseYaml('---\na: 1\n---\na: 2', 'a.yml')).toThrow(/second YAML document at line 3/);
});

test("DMOJ's keys may have hyphens, and the cases in a batch of pretests keep their points", async () => {
  const batch = (points, name) => `[{points: ${points}, batched: [{in: ${name}.in, out: ${name}.out}]}]`;
  const yaml = `pretest-test-cases: ${batch(20, 'a')}\ntest-cases: ${batch(80, 'b')}\noutput-limit-length: 9`;
  const problem = await read({ 'init.yml': yaml, ...pairs('out', 'a', 'b') });
  expect(scored(problem, { a: 'wrong_answer' })).toMatchObject({ cases: 'wa', score: 80, maxScore: 100 });
  expect(problem.limits.outputBytes).toBe(9);
});

test("Kattis's constants are written into the settings of groups", async () => {
  const { plan } = await read({
    'problem.yaml': 'problem_format_version: 2025-09\nconstants:\n  eps: 1e-6\n  k: {value: 1, small: 0.5}',
    'data/secret/test_group.yaml':
      'output_validator_args: [float_tolerance, "{{eps}}", float_absolute_tolerance, {{k.small}}]',
    ...pairs('ans', 'data/secret/1'),
  });
  expect(plan.compare).toMatchObject({ relativeTolerance: 1e-6, absoluteTolerance: 0.5 });
});
