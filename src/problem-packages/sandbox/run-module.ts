import { type Confined, MEMORY_IMPORT, PAGE_BYTES, WASI } from './confine.js';
import { Files, NULL_DEVICE, type Stream } from './files.js';
import { FAILED_GROWTH } from './growth.js';
import { type Allowance, type Failure, Stop } from './overrun.js';
import { descriptorCalls } from './wasi-descriptors.js';
import { type Calls, ERRNO, Errno, Host } from './wasi-host.js';
import { pathCalls } from './wasi-paths.js';
import { processCalls } from './wasi-process.js';

/** The files that are an interactor's pipes, and those that take the standard streams. */
export const [FROM_PROGRAM, TO_PROGRAM, STDOUT, STDERR] = ['from_program', 'to_program', 'dev/stdout', 'dev/stderr'];

export interface Command {
  args: string[];
  /** All that it can read. A path that ends in a slash makes a folder. */
  files: Record<string, Uint8Array>;
  /** The path of a file or a pipe. Default: nothing to read. */
  stdin?: string;
  /** Whether it has the two pipes. */
  isInteractor?: boolean;
  /** Whether its standard output is the pipe to the program. */
  writesToProgram?: boolean;
}

export interface Ended {
  ending: Failure | { exitCode: number };
  /** By path, with the standard streams. */
  written: Record<string, Uint8Array>;
}

/** Runs a WASI command on this thread, which must bound the time and the stack itself. */
export function runModule(
  { module, initialPages }: Confined,
  command: Command,
  { growthBytes, writtenBytes }: Allowance,
  pipesFor?: (files: Files) => { from: Stream; to: Stream },
): Ended {
  const files = new Files(command.files, writtenBytes);
  const pipes = pipesFor?.(files);
  if (pipes) files.streams.set(FROM_PROGRAM, pipes.from).set(TO_PROGRAM, pipes.to);
  const stdin = files.streams.get(command.stdin ?? '') ?? NULL_DEVICE;
  const stdout = pipes && command.writesToProgram ? pipes.to : files.create(STDOUT);
  files.streams.set('dev/stdin', stdin).set(STDOUT, stdout);
  const memory = new WebAssembly.Memory({
    initial: initialPages,
    maximum: initialPages + Math.ceil(growthBytes / PAGE_BYTES),
  });
  const host = new Host(memory, files);
  for (const [number, stream] of [stdin, stdout, files.create(STDERR)].entries())
    host.descriptors.set(number, { path: `dev/fd/${number}`, stream, position: 0, isWritable: number > 0 });

  // A module can catch what a call throws. Its first ending stands, and every later call throws again.
  let stop: Stop | undefined;
  const guarded =
    (call: Calls[string] = () => ERRNO.notImplemented) =>
    (...parameters: (number | bigint)[]): number => {
      if (stop) throw stop;
      try {
        return (
          call(...parameters.map((value) => (typeof value === 'bigint' ? Number(value) : value >>> 0))) ?? ERRNO.none
        );
      } catch (error) {
        if (error instanceof Errno) return error.code;
        stop = stopFor(error);
        throw stop;
      }
    };
  const calls = new Map(
    Object.entries({ ...descriptorCalls(host), ...pathCalls(host), ...processCalls(host, command.args) }),
  );
  const wasi = Object.fromEntries(
    WebAssembly.Module.imports(module).map(({ name }) => [name, guarded(calls.get(name))]),
  );
  try {
    const { exports } = new WebAssembly.Instance(module, {
      [WASI]: wasi,
      [MEMORY_IMPORT.module]: { [MEMORY_IMPORT.name]: memory },
    });
    (exports._start as () => void)();
  } catch (error) {
    stop ??= stopFor(error);
  }
  return { ending: stop?.ending ?? { exitCode: 0 }, written: files.written() };
}

function stopFor(error: unknown): Stop {
  if (error instanceof Stop) return error;
  if (!(error instanceof Error)) return new Stop({ trap: 'an exception was not caught' });
  if (error.message === FAILED_GROWTH) return new Stop({ overran: 'memory' });
  if (error.message.includes('call stack size')) return new Stop({ overran: 'stack' });
  return new Stop({ trap: error.message === 'unreachable' ? 'it aborted' : error.message });
}
