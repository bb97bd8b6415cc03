import { expect, test } from 'vitest';
import { runTapehead } from '../support/processes.js';

test.each([
  ['+[--]', /column 2 never ends: its counter, cell 0, steps over 0/],
  [',----------[,----------]', /column 12 never ends: the input has ended/],
])('with no step limit, %s stops and says that it never ends', (program, message) => {
  const { status, stderr } = runTapehead(['-e', program], { input: 'ab' });
  expect(status).toBe(4);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/Raise/);
});

test.each([
  ['+++—.', 3, '"—" was probably "--"'],
  ['+&gt;.', 1, '"&gt;" was probably ">"'],
])('%s runs as it is, with a warning', (program, byte, warning) => {
  const { status, bytes, stderr } = runTapehead(['-e', program]);
  expect([status, [...bytes]]).toEqual([0, [byte]]);
  expect(Buffer.from(stderr).toString()).toContain(warning);
});

test('a program in the place of a file is told of -e', () => {
  expect(runTapehead(['+.'])).toMatchObject({ status: 2, stderr: expect.stringContaining('put -e before it') });
});
