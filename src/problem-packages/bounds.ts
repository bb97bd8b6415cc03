import type { Bounds } from '../core/jobs/bounds.js';

const MIB = 1024 * 1024;

export interface PackageBounds {
  /** Of a zip, and of a zip within it. */
  zipBytes: number;
  /** Of all that a zip holds, and of all tests together, where a file counts each time that it is used. */
  unpackedBytes: number;
  tests: number;
  /** Of one input or answer. */
  testBytes: number;
}

export function packageBoundsOf({ packageBytes, problemBytes, problemTests, testBytes }: Bounds): PackageBounds {
  return { zipBytes: packageBytes, unpackedBytes: problemBytes, tests: problemTests, testBytes };
}

export const MAX_PATH_CHARACTERS = 400;
export const MAX_FOLDER_DEPTH = 32;
/** Of one YAML or XML file, and of all together. */
export const MAX_SETTINGS_BYTES = MIB / 2;
export const MAX_TOTAL_SETTINGS_BYTES = MIB;

/** Files, folders and links. Besides its tests a package has statements, solutions and what archivers add. */
export const maxEntries = ({ tests }: PackageBounds): number => 10_000 + 10 * tests;
