import { OutOfMemory, willAllocate } from '../../core/memory/meter.js';
import { type Confined, confine } from '../sandbox/confine.js';
import { Kept } from '../sandbox/kept.js';
import type { Launch } from '../toolchains/toolchain.js';

const MAX_KEPT = 4;
/** V8 keeps a module's bytes, and the code of two compilers. */
const KEPT_BYTES_PER_BYTE = 3;

/** This thread's compiled modules, the latest last. */
const kept = new Map<string, Kept<Confined>>();

/**
 * Lends a compiled module, or gives the reason why there is none.
 * @throws OutOfMemory
 */
export async function withModule<Result>(
  launch: Launch,
  use: (confined: Confined) => Promise<Result>,
): Promise<Result | string> {
  const { moduleKey, moduleBytes } = launch;
  let found = kept.get(moduleKey);
  kept.delete(moduleKey);
  if (!found || found.isEnded) {
    for (const [key, oldest] of kept) {
      if (kept.size < MAX_KEPT) break;
      kept.delete(key);
      await oldest.drop();
    }
    const make = (): Confined => {
      willAllocate(3 * moduleBytes);
      return confine(launch.readModule());
    };
    const forget = (): unknown => kept.get(moduleKey)?.isEnded && kept.delete(moduleKey);
    try {
      found = await Kept.of(KEPT_BYTES_PER_BYTE * moduleBytes, make, forget);
    } catch (error) {
      if (error instanceof OutOfMemory) throw error;
      return (error as Error).message;
    }
  }
  kept.set(moduleKey, found);
  return found.use(use);
}
