import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const MIB = 2 ** 20;
/** For what has a fixed bound, and for the code that V8 makes of our own. It is less than a byte for each of a shape. */
const SLACK_BYTES = 1.25 * MIB;
const timeout = 600_000;

async function measure(bytes, ...names) {
  const script = fileURLToPath(new URL('measure.mjs', import.meta.url));
  // V8 holds what a function last saw for as long as it optimises that function on another thread.
  const flags = ['--expose-gc', '--no-concurrent-recompilation'];
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, script, String(bytes), ...names]);
  return Object.entries(JSON.parse(stdout)).map(([name, found]) => ({ name, ...(found as object) }));
}

test('the largest jobs take no more than they announce, and a program weighs what it holds', { timeout }, async () => {
  const found = await measure(1.5 * MIB);
  expect(found.length).toBeGreaterThan(40);
  expect(found.filter(({ unannouncedBytes }) => unannouncedBytes > SLACK_BYTES)).toEqual([]);
  const isHonest = ({ sizeBytes, programBytes }) =>
    programBytes <= sizeBytes + SLACK_BYTES && sizeBytes <= 1.5 * programBytes + SLACK_BYTES;
  expect(found.filter((each) => !isHonest(each))).toEqual([]);
});

test('a program of millions of ops needs under ten bytes for each', { timeout }, async () => {
  const found = await measure(3 * MIB, '[]', 'deep nests with a profile');
  expect(found.map(({ peakBytes }) => peakBytes < 30 * MIB)).toEqual([true, true]);
  expect(found.filter(({ unannouncedBytes }) => unannouncedBytes > SLACK_BYTES)).toEqual([]);
});
