import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { buildProgram, tryOnTest } from '../problem-packages/checkers/build.js';
import {
  type BuiltPrograms,
  type OwnTest,
  ownTestOf,
  ROLES,
  type Role,
} from '../problem-packages/checkers/own-test.js';
import { tryPrograms } from '../problem-packages/checkers/trials.js';
import type { ProgramSources } from '../problem-packages/program-sources.js';
import type { Package } from '../problem-packages/read-package.js';
import { toolchainStamp } from '../problem-packages/toolchains/installed.js';

const say = (message: string): void => console.error(`tapehead: ${message}`);

/** Builds the package's checker and interactor, and tries them as an upload would. */
export async function buildPrograms({ plan, programs, readTest }: Package): Promise<BuiltPrograms> {
  const built: BuiltPrograms = {};
  for (const role of ROLES) if (programs[role]) built[role] = await buildOnce(role, programs[role]);
  const tryOn = async (index: number) => {
    const own = ownTestOf(plan, index, built) as OwnTest;
    return tryOnTest(
      (programs.interactor ?? programs.checker)?.mains[0] as string,
      plan.tests[index].name,
      await readTest(index),
      own,
    );
  };
  for (const { message } of await tryPrograms(plan, tryOn)) say(message);
  return built;
}

/** Compiling takes many seconds, so the module is kept in the user's cache. Without a cache it is compiled each time. */
async function buildOnce(role: Role, sources: ProgramSources): Promise<Uint8Array> {
  const isCompiled = sources.language === 'c' || sources.language === 'cpp';
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'tapehead', 'checkers');
  const path = join(folder, `${createHash('sha256').update(sources.hash).update(toolchainStamp()).digest('hex')}.wasm`);
  const cached = isCompiled ? await readFile(path).catch(() => undefined) : undefined;
  if (cached) return cached;
  if (isCompiled && process.stderr.isTTY) say(`Compiling the ${role}, which is done only once.`);
  const { bytes, warnings } = await buildProgram(role, sources);
  for (const { message } of warnings) say(message);
  const keep = async (): Promise<void> => {
    await mkdir(folder, { recursive: true });
    await writeFile(`${path}.${process.pid}`, bytes);
    await rename(`${path}.${process.pid}`, path);
  };
  if (isCompiled && warnings.length === 0) await keep().catch(() => {});
  return bytes;
}
