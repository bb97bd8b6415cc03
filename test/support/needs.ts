import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, test } from 'vitest';

/** The path of the first of these commands that is on the PATH. */
export function findCommand(...names) {
  const paths = names.flatMap((name) => process.env.PATH.split(delimiter).map((directory) => join(directory, name)));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/**
 * A suite that needs something from outside. Without it the suite says that it is skipped; under .ci/run it fails.
 * `npm run test:quick` skips it in any case.
 */
export function describeIf(available, missing, name, suite) {
  if (process.env.ONLY_NODE) return test.skip(name, () => {});
  if (available) return describe(name, suite);
  if (process.env.REQUIRE_ALL_SUITES) {
    return test(name, () => {
      throw new Error(`This suite may not be skipped here, but ${missing}`);
    });
  }
  process.stderr.write(`Skipped "${name}": ${missing}\n`);
  return test.skip(`${name} (${missing})`, () => {});
}

/** Whether this machine can run the executables that Tapehead writes. */
export const runsExecutables = process.platform === 'linux' && process.arch === 'x64';
