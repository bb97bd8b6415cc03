import { fork } from 'node:child_process';
import { whileHolding } from '../../core/memory/meter.js';
import type { ProgramSources } from '../program-sources.js';
import { type Built, COMPILE_MS, compilerOverran } from './toolchain.js';

/** Tests load this file as TypeScript, which a process cannot, so the path goes by way of the build. */
const PROCESS_FILE = new URL('../../../dist/problem-packages/toolchains/clang-process.js', import.meta.url);
const MIB = 1024 * 1024;
const POLL_MS = 50;
/** In the message on both sides, as text before and after `long` is widened, and as the result of that. */
const SOURCE_COPIES = 5;

export const COMPILER_BOUNDS = {
  timeMs: COMPILE_MS,
  growthBytes: 256 * MIB,
  stackBytes: 4 * MIB,
  writtenBytes: 32 * MIB,
};
/** Enough for all of the standard library with testlib.h, and so little that a service with 1 GiB can compile. */
const USUAL_GROWTH_BYTES = 96 * MIB;
/** The process with the compiler's code, the headers and the libraries, before the compiler's own memory grows. */
const PROCESS_BYTES = 350 * MIB;

export interface CompileRequest {
  sources: ProgramSources;
  bounds: typeof COMPILER_BOUNDS;
}

/**
 * Compiles C or C++ to a WASI module. Clang is a module in a sandbox too. It has a process of its own, because only the
 * end of a process gives back all the memory that V8 takes to compile it.
 */
export async function compile(
  sources: ProgramSources,
  isCancelled?: () => boolean,
  bounds = COMPILER_BOUNDS,
): Promise<Built | string> {
  const endsAtMs = performance.now() + bounds.timeMs;
  const growthBytes = Math.min(USUAL_GROWTH_BYTES, bounds.growthBytes);
  const built = await inProcess({ sources, bounds: { ...bounds, growthBytes } }, isCancelled);
  if (built !== compilerOverran('memory') || growthBytes === bounds.growthBytes) return built;
  const timeMs = Math.max(1, Math.floor(endsAtMs - performance.now()));
  return inProcess({ sources, bounds: { ...bounds, timeMs } }, isCancelled);
}

function inProcess({ sources, bounds }: CompileRequest, isCancelled?: () => boolean): Promise<Built | string> {
  const sourceBytes = Object.values(sources.files).reduce((sum, { length }) => sum + length, 0);
  return whileHolding(PROCESS_BYTES + bounds.growthBytes + SOURCE_COPIES * sourceBytes, () => {
    // Optimising Clang's own code takes longer than it saves in one compilation, and much memory.
    const execArgv = [`--stack-size=${bounds.stackBytes / 1024}`, '--expose-gc', '--liftoff-only'];
    const child = fork(PROCESS_FILE, {
      execArgv,
      env: {},
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const watch = setInterval(() => isCancelled?.() && child.kill('SIGKILL'), POLL_MS);
    return new Promise<Built | string>((resolve, reject) => {
      let result: Built | string | undefined;
      child.on('message', (message: Built | string) => {
        result = message;
        child.kill('SIGKILL');
      });
      child.on('error', reject).on('exit', (code, signal) => {
        if (result !== undefined || isCancelled?.()) resolve(result ?? 'the compiler was stopped');
        else reject(new Error(`The compiler's process ended with ${signal ?? code}`));
      });
      child.send({ sources, bounds } satisfies CompileRequest);
    }).finally(() => clearInterval(watch));
  });
}
