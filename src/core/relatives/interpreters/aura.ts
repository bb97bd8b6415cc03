import { programErrorAt } from '../../language/program-error.js';
import { BitSet } from '../../memory/bit-set.js';
import { type Listing, offText, type Relative, type State } from '../interpreter.js';
import { FIXED_MACHINES } from '../machines.js';
import { END_OF_INPUT } from '../runtime/ports.js';
import { type Head, valueAt } from '../runtime/tape.js';
import { Trap } from '../runtime/trap.js';

const { tapeSize: MEMORY_BYTES } = FIXED_MACHINES.aura;
const START_ADDRESS = 2;
const [FIRST_PRINTABLE, LAST_PRINTABLE] = [32, 126];

/** By a byte's lowest three bits. All but `Reverse` change the next byte. */
const enum Effect {
  Divide,
  SubtractSelf,
  Decrement,
  AddInput,
  Reverse,
  Write,
  AddSelf,
  Multiply,
}

interface AuraCode extends Listing {
  loaded: string;
}

interface AuraState extends State {
  /** On the byte that runs next. */
  head: Head;
  direction: number;
}

/** The program is the only memory, and each of its bytes changes the one that runs next. */
export const aura: Relative<AuraCode, AuraState> = {
  parse(text) {
    let length = 0;
    while (length < MEMORY_BYTES && text.charCodeAt(length) > 0 && text.charCodeAt(length) < 0x80) length++;
    if (length === MEMORY_BYTES)
      throw programErrorAt(
        'syntax_error',
        `A program may have ${length - 1} bytes, and there is another`,
        text,
        length - 1,
      );
    const textIndexes = new BitSet(length);
    for (let index = 0; index < length; index++) textIndexes.add(index);
    return { length, loaded: text.slice(0, length), textIndexes, sizeBytes: textIndexes.sizeBytes };
  },

  start(code, { cells }) {
    const head = cells.newHead();
    for (; head.pointer < code.length; head.pointer++) cells.set(head, code.loaded.charCodeAt(head.pointer));
    head.pointer = START_ADDRESS;
    return { at: code.length < START_ADDRESS ? code.length : commandAt(START_ADDRESS, code), head, direction: 1 };
  },

  step(state, code, { cells, ports }) {
    const { head, direction } = state;
    const { tape, pointer: address } = head;
    if (!isInMemory(address))
      throw new Trap('tape_error', `Ran into address ${address}, outside the ${MEMORY_BYTES} bytes of memory.`);
    const value = valueAt(tape, address);
    if (value === 0) {
      state.at = code.length;
      return;
    }
    const effect: Effect = value & 7;
    const input = effect === Effect.AddInput ? ports.peek() : END_OF_INPUT;
    const previous = valueAt(tape, address - direction);
    const writes = effect === Effect.Write && previous >= FIRST_PRINTABLE && previous <= LAST_PRINTABLE;
    if (writes) ports.needRoom(1);
    const next = address + direction;
    if (isInMemory(next)) cells.set({ tape, pointer: next }, toByte(changed(valueAt(tape, next), value, input)));

    if (writes) ports.write(previous);
    if (input !== END_OF_INPUT) ports.readBytes++;
    if (effect === Effect.Reverse) state.direction = -direction;
    head.pointer = (address === code.length ? 0 : address === 0 ? code.length : address) + state.direction;
    state.at = commandAt(head.pointer, code);
  },

  shown: ({ head }) => [head],
};

function changed(next: number, value: number, input: number): number {
  switch ((value & 7) as Effect) {
    case Effect.Divide:
      return Math.trunc(next / value);
    case Effect.SubtractSelf:
      return next - value;
    case Effect.Decrement:
      return next - 1;
    case Effect.AddInput:
      return next + input;
    case Effect.Reverse:
      return next;
    case Effect.Write:
      return next + 1;
    case Effect.AddSelf:
      return next + value;
    case Effect.Multiply:
      return next * value;
  }
}

function toByte(value: number): number {
  return (value << 24) >> 24;
}

function isInMemory(address: number): boolean {
  return address >= 0 && address < MEMORY_BYTES;
}

function commandAt(address: number, code: AuraCode): number {
  return address >= 0 && address < code.length ? address : offText(code);
}
