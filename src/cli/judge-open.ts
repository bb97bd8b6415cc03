import { readFile, stat } from 'node:fs/promises';
import { CEILINGS } from '../core/jobs/bounds.js';
import { comparisonIn } from '../core/jobs/compare-schema.js';
import { Refusal } from '../core/jobs/refusal.js';
import type { PackageBounds } from '../problem-packages/bounds.js';
import type { BuiltPrograms } from '../problem-packages/checkers/own-test.js';
import { folderSource } from '../problem-packages/files/folder.js';
import { uploadSource } from '../problem-packages/files/upload.js';
import { type Package, readPackage } from '../problem-packages/read-package.js';
import { buildPrograms } from './judge-programs.js';
import { withPackageFlags } from './package-flags.js';

export interface TestsFlags {
  compare?: string;
  binary?: boolean;
  pick?: string;
}

const GIB = 1024 ** 3;

/** Far above the service's, since the memory and the time are the caller's own. */
export const LOCAL_PACKAGE_BOUNDS: PackageBounds = {
  zipBytes: GIB,
  unpackedBytes: 16 * GIB,
  tests: 10_000,
  testBytes: CEILINGS.inputBytes,
};

export const cannotRead =
  (path: string) =>
  (error: Error): never => {
    throw new Refusal('invalid_request', `Cannot read ${path}: ${error.message}`);
  };

export type Problem = Package & { built: BuiltPrograms };

/** Reads the package in a folder or a zip, and builds its checker. */
export async function openTests(path: string, { compare, binary, pick }: TestsFlags): Promise<Problem> {
  const options = {
    compare: compare === undefined ? undefined : comparisonIn(compare, '--compare'),
    binary,
    pick,
    runsPrograms: process.env.CHECKERS !== 'off',
  };
  const unreadable = cannotRead(path);
  const isFolder = (await stat(path).catch(unreadable)).isDirectory();
  const source = isFolder ? folderSource(path) : uploadSource(await readFile(path).catch(unreadable), path);
  const open = async (): Promise<Problem> => {
    const read = await readPackage(source, options, LOCAL_PACKAGE_BOUNDS);
    for (const { message } of read.warnings) console.error(`tapehead: ${withPackageFlags(message)}`);
    return { ...read, built: await buildPrograms(read) };
  };
  return open().catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.data.code, withPackageFlags(error.message));
  });
}
