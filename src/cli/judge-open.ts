import { readFile, stat } from 'node:fs/promises';
import { z } from 'zod';
import { CEILINGS } from '../core/jobs/bounds.js';
import { compareSchema } from '../core/jobs/compare-schema.js';
import { invalid, Refusal } from '../core/jobs/refusal.js';
import { validate } from '../core/jobs/validate.js';
import { COMPARISON_KINDS, type Comparison } from '../core/judge/comparison.js';
import type { PackageBounds } from '../problem-packages/bounds.js';
import { folderSource } from '../problem-packages/files/folder.js';
import { uploadSource } from '../problem-packages/files/upload.js';
import { type Package, readPackage } from '../problem-packages/read-package.js';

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

/** Reads the package in a folder or a zip. */
export async function openTests(path: string, { compare, binary, pick }: TestsFlags): Promise<Package> {
  const options = { compare: compare === undefined ? undefined : parseComparison(compare), binary, pick };
  const unreadable = cannotRead(path);
  const isFolder = (await stat(path).catch(unreadable)).isDirectory();
  const source = isFolder ? folderSource(path) : uploadSource(await readFile(path).catch(unreadable), path);
  return readPackage(source, options, LOCAL_PACKAGE_BOUNDS).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.data.code, error.message.replace(/`(compare|pick)`/g, '--$1'));
  });
}

export function parseComparison(text: string): Comparison {
  const by = COMPARISON_KINDS.find((kind) => kind === text);
  if (by) return { by };
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw invalid(
      '--compare',
      `must be one of ${COMPARISON_KINDS.join(', ')}, or JSON such as {"by":"tokens","ignoreCase":true}`,
    );
  }
  return validate(z.object({ '--compare': compareSchema }), { '--compare': value })['--compare'];
}
