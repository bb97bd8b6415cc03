import { expect, test } from 'vitest';
import { Transcript } from '../../src/playground/run/transcript.js';
import { Debuggee } from '../../src/playground/worker/debuggee.js';
import { slicesOf } from '../../src/playground/worker/moves.js';
import { RunNavigator } from '../../src/playground/worker/navigator.js';

function debug(program, { breakpoints = [], stepsPerSecond = Infinity, typed = [], ...request } = {}) {
  const debuggee = new Debuggee({ request: { program, ...request }, asks: true, typed, profile: false });
  const navigator = new RunNavigator(debuggee, { breakpoints, stepsPerSecond });
  const go = (kind, direction = 1, rest = {}) => {
    const slices = slicesOf({ kind, direction, ...rest }, navigator);
    let next = slices.next();
    while (!next.done && next.value !== 'input') next = slices.next();
    const { steps, status } = debuggee.run;
    return { steps, status, command: debuggee.command, note: next.value };
  };
  return { go, debuggee, goTo: (steps, probes) => go('goTo', 1, { steps, probes }) };
}

//              0123456789012
const NESTED = '++[>++[-]<-]+';

test.each([
  ['over', 1, 2, { steps: 25, command: 12 }],
  ['over', -1, 25, { steps: 2, command: 2 }],
  ['over', 1, 6, { steps: 11, command: 9 }],
  ['over', -1, 11, { steps: 6, command: 6 }],
  ['over', 1, 3, { steps: 4 }],
  ['over', -1, 4, { steps: 3 }],
  ['out', 1, 7, { steps: 11, command: 9 }],
  ['out', 1, 8, { steps: 11, command: 9 }],
  ['out', -1, 9, { steps: 6, command: 6 }],
  ['out', 1, 6, { command: 12 }],
  ['out', -1, 17, { steps: 2, command: 2 }],
  ['out', 1, 2, { steps: 2, note: 'The run is not inside a loop.' }],
])('%s in direction %i from step %i', (kind, direction, from, expected) => {
  const { go, goTo } = debug(NESTED);
  goTo(from);
  expect(go(kind, direction)).toMatchObject(expected);
});

test('a loop at the very end is stepped over, and back over', () => {
  const { go, goTo } = debug('+[-]');
  goTo(1);
  expect(go('over')).toMatchObject({ steps: 4, status: 'ok' });
  expect(go('over', -1)).toMatchObject({ steps: 1 });
});

test.each([Infinity, 1])(
  'at a speed of %d, each pass of a breakpoint is met once in each direction',
  (stepsPerSecond) => {
    const { go } = debug('+++[>+<-]', { breakpoints: [0, 2, 4, 6], stepsPerSecond });
    const passes = [0, 2, 4, 6, 9, 11, 14, 16];
    expect(passes.map(() => go('play').steps)).toEqual(passes);
    expect(go('play').status).toBe('ok');
    expect(passes.map(() => go('play', -1).steps)).toEqual(passes.toReversed());
  },
);

test('a breakpoint is reached after thousands of passes of another', () => {
  const { go, goTo } = debug('-[>-[-]<-]', { breakpoints: [5] });
  goTo(100_000);
  expect(go('play')).toMatchObject({ status: 'breakpoint', command: 5 });
  expect(go('play').steps).toBeLessThan(100_010);
});

test('a search that finds nothing leaves the run where it was', () => {
  const { go, goTo } = debug('+>+>+');
  goTo(3);
  expect(go('cell', 1, { cell: 0 })).toMatchObject({ steps: 3, note: 'Cell 0 does not change again.' });
  expect(go('cell', -1, { cell: 2 })).toMatchObject({ steps: 3, note: 'Cell 2 has not changed before.' });
  expect(go('command', -1, { command: 4 })).toMatchObject({ steps: 3, note: expect.stringMatching(/has not been/) });
});

test('going to the step of a fault or of a prompt shows it again', () => {
  for (const [program, status] of [
    ['+<+', 'tape_error'],
    ['++,', 'waiting'],
  ]) {
    const { go, goTo } = debug(program);
    go('play');
    goTo(0);
    expect(goTo(2).status).toBe(status);
    expect(debug(program).goTo(2, true).status).toBe(status);
    expect(debug(program).goTo(1, true)).toMatchObject({ steps: 1, status: 'paused' });
  }
});

test('typed lines are echoed where they were asked for, and only once they are read', () => {
  const typed = ['ab\n', 'c', null];
  const { go, goTo, debuggee } = debug(',[.,]', { typed });
  expect(go('play').status).toBe('ok');
  const transcript = new Transcript(typed);
  const { output, prompts } = debuggee.news(false);
  transcript.add(output, prompts);
  const seenAt = (steps) => {
    goTo(steps);
    return Buffer.from(transcript.echoed.view(0, transcript.echoedLength(debuggee.news(false).state))).toString();
  };
  expect([0, 1, 3, 9, 10, 99].map(seenAt)).toEqual(['', 'ab\n', 'ab\na', 'ab\nab\n', 'ab\nab\nc', 'ab\nab\ncc']);
  expect([2, 3, 5, 6, 7].map((index) => transcript.outputIndexOf(index))).toEqual([undefined, 0, 2, undefined, 3]);
});
