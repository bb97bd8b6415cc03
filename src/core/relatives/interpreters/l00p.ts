import { tooDeep } from '../../language/parse.js';
import { programErrorAt } from '../../language/program-error.js';
import { withoutShebang } from '../../language/shebang.js';
import { newArray } from '../../memory/arrays.js';
import { Stack } from '../../memory/stack.js';
import type { Host, Relative, State } from '../interpreter.js';
import { act } from '../runtime/classic.js';
import { type Head, valueAt } from '../runtime/tape.js';
import { type Symbols, scanSymbols } from '../text/symbols.js';

const [PLUS, MINUS, ZERO] = [...'+-0'].map((symbol) => symbol.charCodeAt(0));

interface L00pCode extends Symbols {
  /** For an opener, its `|` or else its closer. For a `|`, its closer. Past the end for one that was left open. */
  ends: Uint32Array;
}

interface L00pState extends State {
  head: Head;
}

/** The whole program is one loop, with branches and no other jumps. */
export const l00p: Relative<L00pCode, L00pState> = {
  parse(text, maxNesting) {
    const code = scanSymbols(withoutShebang(text), '><+-.,:;0*_S#@$&()[]|', '//');
    const { symbols, textIndexes, length } = code;
    const ends = newArray(Uint32Array, length);
    const open = new Stack<{ opener: number; last: number }>();
    const fault = (problem: string, at: number): Error =>
      programErrorAt('syntax_error', problem, text, textIndexes.at(at));
    for (let at = 0; at < length; at++) {
      const symbol = symbols[at];
      if (symbol === '(' || symbol === '[') {
        if (open.push({ opener: at, last: at }) > maxNesting) throw tooDeep(maxNesting, text, textIndexes.at(at));
      } else if (symbol === '|') {
        const pair = open.top;
        if (!pair) throw fault("'|' outside brackets", at);
        if (pair.last !== pair.opener) throw fault("A second '|' in one pair of brackets", at);
        ends[pair.last] = at;
        pair.last = at;
      } else if (symbol === ')' || symbol === ']') {
        const pair = open.pop();
        if (!pair || symbols[pair.opener] !== (symbol === ')' ? '(' : '[')) throw fault(`Unmatched '${symbol}'`, at);
        ends[pair.last] = at;
      }
    }
    for (const { last } of open.items) ends[last] = length;
    return Object.assign(code, { ends, sizeBytes: code.sizeBytes + ends.byteLength });
  },

  start: (_, { cells }) => ({ at: 0, head: cells.newHead() }),

  step(state, { symbols, ends, length }, host) {
    const { head, at } = state;
    const symbol = symbols[at];
    const value = host.cells.get(head);
    const jumps = symbol === '|' || (symbol === '(' && value === 0) || (symbol === '[' && value !== 0);
    compute(symbol, value, head, host);
    const next = (jumps ? ends[at] : at) + 1;
    state.at = symbol === '&' ? length : next < length ? next : 0;
  },

  shown: ({ head }) => [head],
};

function compute(symbol: string, value: number, head: Head, host: Host): void {
  const { cells, ports } = host;
  if (symbol === '0') cells.set(head, 0);
  else if (symbol === '*') cells.set(head, toCell(2 * value));
  else if (symbol === '_') cells.set(head, toCell(-value));
  else if (symbol === 'S') cells.set(head, Math.sign(value));
  else if (symbol === '#') cells.move(head, value);
  else if (symbol === '@') cells.set(head, valueAt(head.tape, cells.cellAt(head, value)));
  else if (symbol === '$') cells.set({ tape: head.tape, pointer: cells.cellAt(head, value) }, value);
  else if (symbol === ':') ports.writeNumber(value);
  else if (symbol === ';') readNumber(head, host);
  else act(symbol, head, host);
}

function toCell(value: number): number {
  return (value << 16) >> 16;
}

/** Takes white space, a sign and digits. Without a digit it takes only the white space, and acts as at the end of input. */
function readNumber(head: Head, { ports, cells }: Host): void {
  let blanks = 0;
  while (isBlank(ports.peek(blanks))) blanks++;
  const sign = ports.peek(blanks);
  const first = sign === PLUS || sign === MINUS ? blanks + 1 : blanks;
  let end = first;
  let value = 0;
  for (let digit = ports.peek(end) - ZERO; digit >= 0 && digit <= 9; digit = ports.peek(++end) - ZERO)
    value = toCell(10 * value + digit);
  if (end === first) ports.readPastEnd(head);
  else cells.set(head, toCell(sign === MINUS ? -value : value));
  ports.readBytes += end === first ? blanks : end;
}

function isBlank(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}
