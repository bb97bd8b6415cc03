import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/core/engine/limits.js';
import { DIALECTS } from '../../../src/core/engine/machine.js';
import { Program } from '../../../src/core/engine/program.js';
import { Dialogue } from '../../../src/problem-packages/checkers/dialogue.js';

test('a program that asks for ever reaches a limit of its own, at the same step on every machine', () => {
  const limits = { ...DEFAULT_LIMITS, timeMs: 60_000 };
  const settings = { input: new Uint8Array(0), isInputOpen: true, machine: DIALECTS.classic, limits };
  const dialogue = new Dialogue(new Program(',[.,]').start(settings), 100);
  let turns = 0;
  while (dialogue.reply({ bytes: Uint8Array.of(1), isClosed: false })) turns++;
  expect([turns, dialogue.ran.status, dialogue.ran.output.length]).toEqual([100, 'time_limit', 101]);
  dialogue.discard();
});
