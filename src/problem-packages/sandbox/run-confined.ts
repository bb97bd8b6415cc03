import { whileHolding, willAllocate } from '../../core/memory/meter.js';
import { type Confined, PAGE_BYTES } from './confine.js';
import { Kept } from './kept.js';
import { ALLOWANCES, type Allowance } from './overrun.js';
import type { Command } from './run-module.js';
import { type Outcome, Sandbox, type Supervision } from './sandbox.js';

const MIB = 1024 * 1024;
const THREAD_BYTES = 12 * MIB;

/** With the least stack. One with more is ended after its run, which gives back what it has touched. */
let idle: Kept<Sandbox> | undefined;

/**
 * Runs a module on another thread, within the memory that this one is granted. `supervise` is called for each attempt.
 * @throws OutOfMemory
 */
export async function runConfined(
  confined: Confined,
  { files, ...rest }: Command,
  supervise: () => Supervision,
): Promise<Outcome> {
  // A message takes a view's whole buffer along, which may be the package's zip. A file with two names is sent once.
  const given = [...new Set(Object.values(files))];
  const fileBytes = given.reduce((sum, { length }) => sum + length, 0);
  const own = new Map(
    given.map((bytes) => [bytes, bytes.buffer.byteLength > 1.25 * bytes.length ? copyOf(bytes) : bytes]),
  );
  const command = {
    ...rest,
    files: Object.fromEntries(Object.entries(files).map(([path, bytes]) => [path, own.get(bytes) ?? bytes])),
  };
  for (const allowance of ALLOWANCES) {
    // The files are copied there through a message. What is written grows by doubling, and is copied back.
    const bytes =
      confined.initialPages * PAGE_BYTES + allowance.growthBytes + 2 * fileBytes + 4 * allowance.writtenBytes;
    const outcome = await whileHolding(bytes, () =>
      inSandbox(allowance, (sandbox) => sandbox.run({ confined, command, allowance }, supervise())),
    );
    const wantsMore = outcome && 'overran' in outcome.ending && outcome.ending.overran !== 'time';
    if (!wantsMore || allowance === ALLOWANCES.at(-1)) return outcome;
  }
  return undefined;
}

function copyOf(bytes: Uint8Array): Uint8Array {
  willAllocate(bytes.length);
  return new Uint8Array(bytes);
}

async function inSandbox(allowance: Allowance, run: (sandbox: Sandbox) => Promise<Outcome>): Promise<Outcome> {
  const isUsual = allowance === ALLOWANCES[0];
  let kept = isUsual && !idle?.isEnded ? idle : undefined;
  if (kept) idle = undefined;
  const { stackBytes } = allowance;
  kept ??= await Kept.of(
    THREAD_BYTES + stackBytes,
    () => new Sandbox(stackBytes),
    (sandbox) => sandbox.close(),
  );
  try {
    return await kept.use(run);
  } finally {
    if (isUsual && !kept.value.isBroken) idle = kept;
    else await kept.drop();
  }
}
