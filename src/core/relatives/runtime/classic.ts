import type { Host } from '../interpreter.js';
import type { Bracketed } from '../text/symbols.js';
import type { Head } from './tape.js';

/** Executes one of Brainfuck's eight commands, which stands at `at`. Returns the command to go on with. */
export function stepClassic(
  symbol: string,
  head: Head,
  at: number,
  { partners }: Pick<Bracketed, 'partners'>,
  host: Host,
): number {
  if (symbol === '[') return (host.cells.get(head) === 0 ? partners[at] : at) + 1;
  if (symbol === ']') return (host.cells.get(head) === 0 ? at : partners[at]) + 1;
  act(symbol, head, host);
  return at + 1;
}

/** Executes one of Brainfuck's six commands that do not jump. Any other symbol does nothing. */
export function act(symbol: string, head: Head, { cells, ports }: Host): void {
  if (symbol === '>') cells.move(head, 1);
  else if (symbol === '<') cells.move(head, -1);
  else if (symbol === '+') cells.add(head, 1);
  else if (symbol === '-') cells.add(head, -1);
  else if (symbol === '.') ports.write(cells.get(head));
  else if (symbol === ',') ports.read(head);
}
