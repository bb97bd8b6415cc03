import { runInNewContext } from 'node:vm';
import { type Confined, confine } from '../sandbox/confine.js';
import { runModule, STDERR } from '../sandbox/run-module.js';
import type { CompileRequest } from './clang.js';
import { compileArgs, linkArgs, MODULE } from './clang-args.js';
import { withMendedFormats } from './format-widths.js';
import { fileIn } from './installed.js';
import { withWideLongs } from './long-type.js';
import { readHeaders, readLibraries } from './sysroot.js';
import { type Built, compilerOverran } from './toolchain.js';

// The entry of the compiler's process. It ends by itself, even if its parent has gone.

type Files = Record<string, Uint8Array>;

const NARROW_LONG = 'It compiles only where `long` has 32 bits, so it may judge otherwise than its native build.';

/** What a tool has refused, as against a bound that it has run into. */
class CompileError extends Error {}

/** Without the warnings, the notes and the quoted source, for which a refusal has no room. */
const errorsIn = (said: string): string =>
  (said.match(/^\S.*?: (?:fatal )?error: .*/gm)?.join('\n') ?? said).replaceAll('/package/', '').trim();

async function build({ sources, bounds }: CompileRequest): Promise<Built | string> {
  const [headers, libraries] = [await readHeaders(), await readLibraries()];
  const llvm: Confined = confine(fileIn('@yowasp/clang', 'gen/llvm.core.wasm'), false);
  const run = (args: string[], files: Files, product: string): { bytes: Uint8Array; said: string } => {
    globalThis.gc?.();
    const { ending, written } = runModule(llvm, { args: ['llvm', ...args], files }, bounds);
    const said = Buffer.from(written[STDERR] ?? '').toString('utf8', 0, 100_000);
    if ('overran' in ending || /out of memory|Allocation failed/.test(said))
      throw new Error(compilerOverran('overran' in ending ? ending.overran : 'memory'));
    if ('trap' in ending) throw new Error(`the compiler failed: ${ending.trap}. ${said}`.trim());
    if (ending.exitCode !== 0) throw new CompileError(errorsIn(said));
    return { bytes: written[product], said };
  };
  const objectsOf = (files: Files, standard: string, mayMend = true): Uint8Array[] => {
    const mounted = Object.fromEntries(Object.entries(files).map(([path, bytes]) => [`package/${path}`, bytes]));
    const compiled = sources.mains.map((path) =>
      run(compileArgs(`/package/${path}`, standard, sources.defines), { ...headers, ...mounted }, 'object.o'),
    );
    const mended = mayMend ? withMendedFormats(files, compiled.map(({ said }) => said).join('\n')) : files;
    return mended === files ? compiled.map(({ bytes }) => bytes) : objectsOf(mended, standard, false);
  };
  const link = (objects: Uint8Array[]): Uint8Array => {
    const all = [...objects, run(compileArgs('/host/runtime.c', '', []), headers, 'object.o').bytes];
    const named = Object.fromEntries(all.map((bytes, index) => [`${index}.o`, bytes]));
    return run(linkArgs(Object.keys(named), Object.keys(libraries)), { ...libraries, ...named }, MODULE).bytes;
  };

  const attempt = (): Built => {
    const widened = withWideLongs(sources.files);
    // A package seldom says which standard it needs. The older one compiles much faster.
    const standards = sources.language === 'cpp' ? ['gnu++17', 'gnu++20'] : [''];
    const attempts = [
      ...standards.map((standard) => ({ files: widened, standard })),
      ...(widened === sources.files ? [] : [{ files: sources.files, standard: standards[0] }]),
    ];
    let firstError: unknown;
    for (const { files, standard } of attempts) {
      let objects: Uint8Array[];
      try {
        objects = objectsOf(files, standard);
      } catch (error) {
        if (!(error instanceof CompileError) || error.message.includes('file not found')) throw error;
        firstError ??= error;
        continue;
      }
      return { bytes: link(objects), warning: files === widened ? undefined : NARROW_LONG };
    }
    throw firstError;
  };
  try {
    return runInNewContext('attempt()', { attempt }, { timeout: bounds.timeMs });
  } catch (error) {
    const isSlow = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    return isSlow ? compilerOverran('time') : (error as Error).message;
  }
}

process.once('message', async (request: CompileRequest) => process.send?.(await build(request), () => process.exit()));
