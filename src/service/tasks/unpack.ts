import { createHash } from 'node:crypto';
import { bytesOf, type TestData } from '../../core/jobs/jobs.js';
import type { PackageBounds } from '../../problem-packages/bounds.js';
import { uploadSource } from '../../problem-packages/files/upload.js';
import { type Package, readPackage } from '../../problem-packages/read-package.js';
import { pack } from '../bytes/packed.js';
import type { TestSource } from '../wire-formats/v1/read-problem.js';

export interface Unpacking {
  source: TestSource;
  bounds: PackageBounds;
  /** The first test of this step. */
  from: number;
  runsPrograms: boolean;
}

export interface UnpackedTests extends Pick<Package, 'plan' | 'limits' | 'warnings'> {
  format: Package['format'] | 'json';
  /** Packed, with a hash of each test's two files. */
  tests: { input: Uint8Array; expected: Uint8Array; hash: string; expectedBytes: number }[];
  /** With the last step. */
  programs?: Package['programs'];
  /** Handed back for the next step, if tests are left. */
  source?: TestSource;
}

/** A step ends once it has this much, so that neither the memory nor the thread that it takes grows with the problem. */
const STEP_BYTES = 8 * 1024 * 1024;
/** Unpacking ordinary text would cost each judging more than running a quick program on it. */
const MIN_GAIN = 8;

type Opened = Omit<UnpackedTests, 'tests'> & { readTest(index: number): Promise<TestData> };

export async function unpack({ source, bounds, from, runsPrograms }: Unpacking): Promise<UnpackedTests> {
  const { readTest, programs, ...opened } = await open(source, bounds, runsPrograms);
  const tests: UnpackedTests['tests'] = [];
  const isLeft = (): boolean => from + tests.length < opened.plan.tests.length;
  for (let bytes = 0; isLeft() && (bytes < STEP_BYTES || !('zip' in source)); ) {
    const test = await readTest(from + tests.length);
    const [input, expected] = [bytesOf(test.input), bytesOf(test.expected)];
    const hash = createHash('sha256').update(`${input.length} `).update(input).update(expected).digest('hex');
    tests.push({
      input: pack(input, MIN_GAIN),
      expected: pack(expected, MIN_GAIN),
      hash,
      expectedBytes: expected.length,
    });
    bytes += input.length + expected.length;
  }
  return { ...opened, tests, ...(isLeft() ? { source } : { programs }) };
}

async function open(source: TestSource, bounds: PackageBounds, runsPrograms: boolean): Promise<Opened> {
  if ('zip' in source) return readPackage(uploadSource(source.zip), { ...source, runsPrograms }, bounds);
  return {
    format: 'json',
    plan: source.plan,
    limits: {},
    warnings: [],
    readTest: async (index) => source.cases[index],
  };
}
