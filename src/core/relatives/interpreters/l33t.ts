import { programErrorAt } from '../../language/program-error.js';
import { BitSet } from '../../memory/bit-set.js';
import { type Host, type Listing, offText, type Relative, type State } from '../interpreter.js';
import { FIXED_MACHINES } from '../machines.js';
import { type Head, valueAt } from '../runtime/tape.js';
import { Trap } from '../runtime/trap.js';

const { tapeSize: MEMORY_BYTES } = FIXED_MACHINES.l33t;
const ZERO = '0'.charCodeAt(0);
/** A search passes about this many bytes in the time of a step. */
const BYTES_PER_TICK = 8;

/** Any other value does nothing. So does `Connect`: every attempt fails, which the specification allows. */
const enum Opcode {
  Write = 1,
  Read,
  If,
  EndIf,
  Forward,
  Back,
  Add,
  Subtract,
  Connect,
  End,
}

interface L33tCode extends Listing {
  values: Uint8Array;
}

interface L33tState extends State {
  address: number;
  head: Head;
}

/** Each word is the sum of its digits, and a byte of a memory that code and data share. */
export const l33t: Relative<L33tCode, L33tState> = {
  parse(text) {
    const values = new Uint8Array(Math.min(text.length, MEMORY_BYTES));
    const textIndexes = new BitSet(text.length);
    for (const { 0: word, index } of text.matchAll(/[^ \t\r\n]+/g)) {
      if (textIndexes.size === MEMORY_BYTES)
        throw programErrorAt('syntax_error', `Memory holds ${MEMORY_BYTES} words, and there is another`, text, index);
      let sum = 0;
      for (let at = 0; at < word.length; at++) {
        const digit = word.charCodeAt(at) - ZERO;
        if (digit >= 0 && digit <= 9) sum += digit;
      }
      values[textIndexes.size] = sum % 256;
      textIndexes.add(index);
    }
    const { size: length, sizeBytes } = textIndexes;
    return { length, values: values.subarray(0, length), textIndexes, sizeBytes: sizeBytes + values.length };
  },

  start(code, { cells }) {
    const head = cells.newHead();
    for (const value of code.values) {
      cells.set(head, value);
      cells.move(head, 1);
    }
    return { at: commandAt(0, code), address: 0, head };
  },

  step(state, code, host) {
    const { cells, ports } = host;
    const { head } = state;
    let { address } = state;
    const opcode: Opcode = valueAt(head.tape, address);
    if (opcode >= Opcode.Forward && opcode <= Opcode.Subtract) {
      address = (address + 1) % MEMORY_BYTES;
      const amount = valueAt(head.tape, address) + 1;
      if (opcode <= Opcode.Back) cells.move(head, opcode === Opcode.Forward ? amount : -amount);
      else cells.set(head, (cells.get(head) + (opcode === Opcode.Add ? amount : -amount)) & 0xff);
    } else if (opcode === Opcode.Write) ports.write(cells.get(head));
    else if (opcode === Opcode.Read) ports.read(head);
    else if (opcode === Opcode.If && cells.get(head) === 0) address = findPartner(state, 1, host);
    else if (opcode === Opcode.EndIf && cells.get(head) !== 0) address = findPartner(state, -1, host);
    state.address = (address + 1) % MEMORY_BYTES;
    state.at = opcode === Opcode.End ? code.length : commandAt(state.address, code);
  },

  shown: ({ head }) => [head],
};

function commandAt(address: number, code: L33tCode): number {
  return address < code.length ? address : offText(code);
}

/** In memory as it now is, where operands and data count too. */
function findPartner({ address, head }: L33tState, direction: 1 | -1, host: Host): number {
  let depth = direction;
  for (let distance = 1; distance < MEMORY_BYTES; distance++) {
    const at = (address + direction * distance + MEMORY_BYTES) % MEMORY_BYTES;
    const value = valueAt(head.tape, at);
    if (value === Opcode.If) depth++;
    else if (value === Opcode.EndIf) depth--;
    if (depth !== 0) continue;
    host.ticks -= Math.floor(distance / BYTES_PER_TICK);
    return at;
  }
  throw new Trap('tape_error', `The jump at address ${address} has no partner in all of memory.`);
}
