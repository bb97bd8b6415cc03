import { EXIT_BROKEN_PIPE } from './exit-codes.js';

// Plain blocking calls. Node's streams take milliseconds to load, and so does an import of `node:fs`.
const { fstatSync, readSync, writeSync } = process.getBuiltinModule('fs');

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const READ_BYTES = 256 * 1024;
const LF = 0x0a;

let inputBuffer: Uint8Array | undefined;
let isInMidLine = false;

/** What has come on standard input, or nothing at its end. The bytes are valid until the next call. */
export function readInput(): Uint8Array | undefined {
  inputBuffer ??= new Uint8Array(READ_BYTES);
  const buffer = inputBuffer;
  const length = patiently(() => readSync(STDIN, buffer));
  return length === 0 ? undefined : buffer.subarray(0, length);
}

export function writeOutput(bytes: Uint8Array): void {
  if (bytes.length > 0) isInMidLine = bytes.at(-1) !== LF;
  writeAll(STDOUT, bytes);
}

/** Writes to standard error. Where the output goes to the same place, this starts on a line of its own. */
export function writeNote(text: string): void {
  const [out, err] = [STDOUT, STDERR].map((descriptor) => fstatSync(descriptor));
  const needsBreak = isInMidLine && out.dev === err.dev && out.ino === err.ino;
  isInMidLine = false;
  writeAll(STDERR, Buffer.from(`${needsBreak ? '\n' : ''}${text}\n`));
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += patiently(() => writeSync(descriptor, bytes, at));
}

/** Another process that shares the descriptor can have made it non-blocking. */
function patiently(call: () => number): number {
  for (let waitMs = 0.1; ; waitMs = Math.min(2 * waitMs, 20)) {
    try {
      return call();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows reports the end of a pipe as an error.
      if (code === 'EOF') return 0;
      if (code === 'EPIPE') process.exit(EXIT_BROKEN_PIPE);
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
}
