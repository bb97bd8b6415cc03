import { expect, test } from 'vitest';
import * as tapehead from '../src/index.js';

const { run, ProgramError } = tapehead;

test('the package exports no more than it means to', () => {
  expect(Object.keys(tapehead).sort()).toEqual(['ProgramError', 'run']);
});

test('run takes text or bytes, and gives both', () => {
  expect(run(',[.,]', { input: 'é' })).toMatchObject({ status: 'ok', output: 'é', inputRead: 2 });
  expect(run(',+.', { input: Uint8Array.of(254), dialect: 'tio' }).outputBytes).toEqual(Uint8Array.of(255));
});

test('a bad program and a bad option throw different errors', () => {
  expect(() => run('[')).toThrow(ProgramError);
  expect(() => run('', { machine: { tapeSize: 0 } })).toThrow(new TypeError('machine.tapeSize: must be at least 1'));
});
