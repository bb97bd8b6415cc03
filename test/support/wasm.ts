// WASI commands that are small enough to write out, for tests that need no compiler.

const number = (value) => (value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...number(value >> 7)]);
const sized = (...bytes) => [...number(bytes.flat(9).length), ...bytes.flat(9)];
const name = (text) => sized([...Buffer.from(text)]);
const [I32, I64] = [0x7f, 0x7e];

/** The parameters of each import. All but the first return a number. */
const IMPORTS = {
  proc_exit: [I32],
  fd_close: [I32],
  fd_read: [I32, I32, I32, I32],
  fd_write: [I32, I32, I32, I32],
  path_open: [I32, I32, I32, I32, I32, I64, I64, I32, I32],
};
const START = Object.keys(IMPORTS).length;
/** Places in the memory: a call's result, the one buffer of a read or a write, the byte that is read, and the text. */
const [RESULT, VECTOR, BYTE, TEXT] = [0, 8, 16, 32];

/** `code` is the body of `_start`. */
export function commandOf(code, { from = 'wasi_snapshot_preview1', memory = [0, 1], table = [0], text = '' } = {}) {
  const types = Object.values(IMPORTS).map((takes, at) => [0x60, sized(takes), at ? [1, I32] : 0]);
  const imports = Object.keys(IMPORTS).map((each, at) => [name(from), name(each), 0, at]);
  return Buffer.from([
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...[1, ...sized(START + 1, types, [0x60, 0, 0])],
    ...[2, ...sized(START, imports)],
    ...[3, ...sized(1, START)],
    ...[4, ...sized(table)],
    ...[5, ...sized(1, memory)],
    ...[7, ...sized(1, name('_start'), 0, START)],
    ...[10, ...sized(1, sized(0, code, 0x0b))],
    ...[11, ...sized(1, 0, constant(TEXT), 0x0b, name(text))],
  ]);
}

export const constant = (value) => [0x41, ...number(value)];
const load = (at) => [constant(at), 0x28, 0, 0];
const store = (at, value) => [constant(at), value, 0x36, 0, 0];
const call = (which, ...values) => [values, 0x10, Object.keys(IMPORTS).indexOf(which)];
const DROP = 0x1a;

export const exitWith = (status) => call('proc_exit', constant(status));
/** With the number that the code before it has left. */
export const EXIT = call('proc_exit');
export const TRAP = [0x00];
export const forEver = (code = []) => [0x03, 0x40, code, 0x0c, 0, 0x0b];
export const RECURSE_FOR_EVER = [0x10, START];
/** By 2 to the power of `bits` pages, heedless of a failure. */
export const grow = (bits) => [constant(2 ** bits), 0x40, 0, DROP];

const transfer = (which, descriptor, at, length) => [
  store(VECTOR, constant(at)),
  store(VECTOR + 4, constant(length)),
  call(which, descriptor, constant(VECTOR), constant(1), constant(RESULT)),
  DROP,
];
export const READ_BYTE = transfer('fd_read', constant(0), BYTE, 1);
export const writeText = (length, descriptor = constant(1)) => transfer('fd_write', descriptor, TEXT, length);
const ifByteIs = (letter, code) => [load(BYTE), constant(letter.charCodeAt(0)), 0x46, 0x04, 0x40, code, 0x0b];
/** Opens for writing the path with which the text begins, and leaves the errno. `how` is 1 to create, and 8 to empty. */
export const open = (length, how) =>
  call('path_open', [3, 0, TEXT, length, how].map(constant), [0x42, number(64), 0x42, 0], [0, RESULT].map(constant));
export const CLOSE = [call('fd_close', load(RESULT)), DROP];
const setLetter = (at, digit) => [constant(TEXT + at), digit, constant(48), 0x6a, 0x3a, 0, 0];
/** Counts up in the first two letters of the text, so that the next path is another. */
export const CHANGE_TEXT = [
  setLetter(0, [load(BYTE), constant(63), 0x71]),
  setLetter(1, [load(BYTE), constant(6), 0x76]),
  store(BYTE, [load(BYTE), constant(1), 0x6a]),
];

export const MESSAGE = 'feedback/judgemessage.txt';

/**
 * A validator for Kattis that goes by the first byte of the output: it accepts y, traps on t, never ends on l, and needs
 * 128 MiB to accept g. Its message is the path of the file for that. An interactor first writes the first letter of it.
 */
export function validator({ isInteractor = false } = {}) {
  const code = [
    isInteractor ? writeText(1) : [],
    READ_BYTE,
    [open(MESSAGE.length, 1), DROP, writeText(MESSAGE.length, load(RESULT))],
    ifByteIs('t', TRAP),
    ifByteIs('l', forEver()),
    ifByteIs('g', [grow(11), exitWith(42)]),
    ifByteIs(isInteractor ? MESSAGE[0] : 'y', exitWith(42)),
    exitWith(43),
  ];
  return commandOf(code, { text: MESSAGE });
}

/** A package with that validator, one sample and two secret tests. Each test's input is its answer. */
export function validatedPackage({ isInteractor = false, answers = 'yyy' } = {}) {
  const files = ['sample/1', 'secret/1', 'secret/2'].flatMap((test, at) =>
    ['in', 'ans'].map((ending) => [`data/${test}.${ending}`, answers[at]]),
  );
  return {
    'problem.yaml': `validation: custom ${isInteractor ? 'interactive' : ''}`,
    'output_validators/check.wasm': validator({ isInteractor }),
    ...Object.fromEntries(files),
  };
}
