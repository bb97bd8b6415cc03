import type { Breakpoint, Profile } from '../core/engine/result.js';
import type { Position } from '../core/language/position.js';

const SHOWN_LOOPS = 10;

const place = ({ line, column }: Position): string => `${line}:${column}`;

export function describeBreakpoint({ position, steps, tape }: Breakpoint): string {
  const cells = tape.cells.map((cell, offset) => (tape.start + offset === tape.pointer ? `[${cell}]` : cell));
  return `# at ${place(position)}, step ${steps}, from cell ${tape.start}: ${cells.join(' ')}`;
}

export function describeProfile({ commands, loops }: Profile): string[] {
  const row = (first: string, ...numbers: (string | number)[]): string =>
    first.padEnd(12) + numbers.map((value) => String(value).padStart(17)).join('');
  return [
    row('command', 'steps'),
    ...Object.entries(commands).map(([symbol, steps]) => row(symbol, steps)),
    '',
    row('loop at', 'steps', 'entries', 'iterations'),
    ...loops.slice(0, SHOWN_LOOPS).map((loop) => row(place(loop.position), loop.steps, loop.entries, loop.iterations)),
  ];
}
