import type { Runnable } from '../src/core/engine/execution/resumable.js';
import { runToEnd } from '../src/core/engine/execution/run-to-end.js';
import { tuned } from '../src/core/engine/jit/tuning.js';
import { DEFAULT_LIMITS } from '../src/core/engine/limits.js';
import type { Machine } from '../src/core/engine/machine.js';
import { Program } from '../src/core/engine/program.js';
import { type Language, TITLES } from '../src/core/language/names.js';
import { machineOf } from '../src/core/relatives/machines.js';
import { parseAny } from '../src/core/relatives/programs.js';
import { check } from './support/client.js';
import { median, printTable } from './support/figures.js';

const STEPS = 10_000_000;
/** It adds to one cell and reads into another, so the engine's interpreter can fold none of it. */
const LOOP = '+[>+>,<<]';

const ring = (top: string, bottom: string): string => `!/${top}\\\n \\${bottom}/`;

/** An endless loop in each, which uses what the language adds. */
const LOOPS: [Language, string, Partial<Machine>?][] = [
  ['brainfuck', LOOP, { cellMin: null, cellMax: null }],
  ['doublefuck', '+[>+v;^<]'],
  ['brainfork', `>Y>Y>${LOOP}`],
  ['path', ring('}+},', '>{{ ')],
  ['snusp-core', ring('>+>,', '=?<<')],
  ['snusp-modular', `${ring('@\\>,', '<===').replace('===', '=!=')}\n   +\n   #`],
  ['snusp-bloated', `&=&=${ring(';+%,', '==:+').replace('\n', '\n    ')}`],
  ['thrat', ';:;;;;:;;;;;;;;:;;;;;;;;:;;:;;;;;;:;;;;;::;;:'],
  ['l00p', '>+(*|-)>,<<'],
  ['l33t', '7 0 3 5 0 7 0 5 0 2 6 1 4'],
  ['aura', '/DDW4)=3A'],
];

function nsPerStep(program: Runnable, machine: Machine): number {
  const limits = { ...DEFAULT_LIMITS, steps: STEPS, timeMs: Infinity, outputBytes: Infinity };
  const { status, timeMs } = runToEnd(program, { machine, limits, input: new Uint8Array(0) });
  check(status === 'step_limit', program.text);
  return (1e6 * timeMs) / STEPS;
}

/** All run in one process, in turns, as they would on a worker. */
export function relatives(rounds: number): void {
  const plainest = new Program(LOOP, {}, tuned({ usesFastPath: false, ticksPerPiece: Infinity }));
  const timers = [
    () => nsPerStep(plainest, machineOf('brainfuck')),
    ...LOOPS.map(
      ([language, text, machine]) =>
        () =>
          nsPerStep(parseAny(text, language, Infinity), machineOf(language, undefined, machine)),
    ),
  ];
  const samples = Array.from({ length: rounds }, () => timers.map((time) => time()));
  const [base, ...others] = timers.map((_, at) => median(samples.map((round) => round[at])));
  printTable(
    'The plain interpreters',
    ['Language', 'ns a step', 'ratio'],
    [
      ["The engine's interpreter, without its fast path", base, ''],
      ...LOOPS.map(([language, , machine], at) => [
        TITLES[language] + (machine ? ' on cells without bounds' : ''),
        others[at],
        others[at] / base,
      ]),
    ],
  );
}
