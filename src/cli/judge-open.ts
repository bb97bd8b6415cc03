import { readFile, stat } from 'node:fs/promises';
import { z } from 'zod';
import { CEILINGS } from '../core/jobs/bounds.js';
import { compareSchema } from '../core/jobs/compare-schema.js';
import { invalid, Refusal } from '../core/jobs/refusal.js';
import { validate } from '../core/jobs/validate.js';
import { COMPARISON_KINDS, type Comparison } from '../core/judge/comparison.js';
import type { PackageBounds } from '../problem-packages/bounds.js';
import type { BuiltPrograms } from '../problem-packages/checkers/own-test.js';
import { folderSource } from '../problem-packages/files/folder.js';
import { uploadSource } from '../problem-packages/files/upload.js';
import { type Package, readPackage } from '../problem-packages/read-package.js';
import { buildPrograms } from './judge-programs.js';

export interface TestsFlags {
  compare?: string;
  binary?: boolean;
  pick?: string;
}

const GIB = 1024 ** 3;

/** Far above the service's, since the memory and the time are the caller's own. */
const BOUNDS: PackageBounds = { zipBytes: GIB, unpackedBytes: 16 * GIB, tests: 10_000, testBytes: CEILINGS.inputBytes };

export type Problem = Package & { built: BuiltPrograms };

/** Reads the package in a folder or a zip, and builds its checker. */
export async function openTests(path: string, { compare, binary, pick }: TestsFlags): Promise<Problem> {
  const options = {
    compare: compare === undefined ? undefined : parseComparison(compare),
    binary,
    pick,
    runsPrograms: process.env.CHECKERS !== 'off',
  };
  const unreadable = (error: Error): never => {
    throw new Refusal('invalid_request', `Cannot read ${path}: ${error.message}`);
  };
  const isFolder = (await stat(path).catch(unreadable)).isDirectory();
  const source = isFolder ? folderSource(path) : uploadSource(await readFile(path).catch(unreadable), path);
  const open = async (): Promise<Problem> => {
    const read = await readPackage(source, options, BOUNDS);
    for (const { message } of read.warnings) console.error(`tapehead: ${message}`);
    return { ...read, built: await buildPrograms(read) };
  };
  return open().catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.data.code, error.message.replace(/`(compare|pick)`/g, '--$1'));
  });
}

function parseComparison(text: string): Comparison {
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
