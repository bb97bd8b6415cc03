import { encoded, Reader, sized } from './binary.js';

// When memory cannot grow, a module is only told so, and a checker might then catch the error and reject a right
// output. So each `memory.grow` is followed by two instructions that keep any result but -1, on which they trap.

const MEMORY_GROW = Buffer.of(0x40, 0x00);
const [F64_CONVERT_I32_S, I32_TRUNC_F64_U] = [0xb7, 0xab];
const TRAP_ON_FAILURE = Uint8Array.of(F64_CONVERT_I32_S, I32_TRUNC_F64_U);
/** V8's words for that trap. Compilers guard their own conversions, so it means nothing else. */
export const FAILED_GROWTH = 'float unrepresentable in integer range';

/** The parts of a code section in which a failed growth traps. */
export function withTrappingGrowth(section: Uint8Array): Uint8Array[] {
  const reader = new Reader(section);
  const count = reader.number();
  const parts = [encoded(count)];
  let copiedTo = reader.at;
  for (let index = 0; index < count; index++) {
    const start = reader.at;
    const body = reader.sized();
    const ends = Buffer.from(body.buffer, body.byteOffset, body.length).includes(MEMORY_GROW)
      ? endsOfGrowths(body)
      : [];
    if (ends.length === 0) continue;
    const pieces = ends.flatMap((end, at) => [body.subarray(ends[at - 1] ?? 0, end), TRAP_ON_FAILURE]);
    parts.push(section.subarray(copiedTo, start), Buffer.concat(sized([...pieces, body.subarray(ends.at(-1))])));
    copiedTo = reader.at;
  }
  return [...parts, section.subarray(copiedTo)];
}

function endsOfGrowths(body: Uint8Array): number[] {
  const reader = new Reader(body);
  skip(reader, 2 * reader.number());
  const ends: number[] = [];
  while (!reader.isAtEnd) {
    const opcode = reader.byte();
    skipImmediates(opcode, reader);
    if (opcode === MEMORY_GROW[0]) ends.push(reader.at);
  }
  return ends;
}

function skip(reader: Reader, numbers: number): void {
  for (let left = numbers; left > 0; left--) reader.number();
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
/** Blocks, exceptions, branches, calls, variables, tables, the memory's size, integers and references. */
const WITH_ONE_NUMBER = new Set([
  2,
  3,
  4,
  6,
  7,
  8,
  9,
  0x0c,
  0x0d,
  0x10,
  0x12,
  0x18,
  ...range(0x20, 0x26),
  ...range(0x3f, 0x42),
  0xd0,
  0xd2,
]);
/** Indirect calls, loads and stores. */
const WITH_TWO_NUMBERS = new Set([0x11, 0x13, ...range(0x28, 0x3e)]);
const [BR_TABLE, SELECT_TYPED, TRY_TABLE, F32_CONST, F64_CONST] = [0x0e, 0x1c, 0x1f, 0x43, 0x44];
const [BULK, VECTOR, ATOMIC, ATOMIC_FENCE] = [0xfc, 0xfd, 0xfe, 3];
/** How many numbers follow each instruction after the prefix `BULK`. */
const BULK_NUMBERS = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

function skipImmediates(opcode: number, reader: Reader): void {
  if (WITH_ONE_NUMBER.has(opcode)) skip(reader, 1);
  else if (WITH_TWO_NUMBERS.has(opcode)) skip(reader, 2);
  else if (opcode === BR_TABLE) skip(reader, reader.number() + 1);
  else if (opcode === SELECT_TYPED) skip(reader, reader.number());
  else if (opcode === F32_CONST || opcode === F64_CONST) reader.at += opcode === F32_CONST ? 4 : 8;
  else if (opcode === BULK) skip(reader, BULK_NUMBERS[reader.number()]);
  else if (opcode === ATOMIC) skip(reader, reader.number() === ATOMIC_FENCE ? 1 : 2);
  else if (opcode === VECTOR) skipVectorImmediates(reader.number(), reader);
  else if (opcode === TRY_TABLE) {
    skip(reader, 1);
    // The first two kinds of catch name a tag before their label.
    for (let left = reader.number(); left > 0; left--) skip(reader, reader.byte() < 2 ? 2 : 1);
  }
}

function skipVectorImmediates(opcode: number, reader: Reader): void {
  const hasAddress = opcode <= 11 || (opcode >= 84 && opcode <= 93);
  const hasLane = (opcode >= 21 && opcode <= 34) || (opcode >= 84 && opcode <= 91);
  const hasSixteenBytes = opcode === 12 || opcode === 13;
  if (hasAddress) skip(reader, 2);
  reader.at += hasSixteenBytes ? 16 : Number(hasLane);
}
