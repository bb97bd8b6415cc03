import { DEFAULT_LIMITS } from '../../../src/core/engine/limits.js';
import { DIALECTS } from '../../../src/core/engine/machine.js';
import { Program } from '../../../src/core/engine/program.js';
import { buildProgram } from '../../../src/problem-packages/checkers/build.js';
import { judgeOwnTest } from '../../../src/problem-packages/checkers/judge-own.js';
import { ownTestOf, ROLES } from '../../../src/problem-packages/checkers/own-test.js';
import { folderOf, TOOLCHAIN_VERSIONS } from '../../../src/problem-packages/toolchains/installed.js';
import { describeIf } from '../../support/needs.js';
import { read } from '../support.js';

export const describeWithToolchains = (name, suite) =>
  describeIf(Object.keys(TOOLCHAIN_VERSIONS).every(folderOf), 'the toolchains are not installed', name, suite);

/** A program that prints the text, and leaves its cell at 0. */
export const printing = (text) => [...Buffer.from(text)].map((byte) => `${'+'.repeat(byte)}.[-]`).join('');

/** Builds a package's programs, and gives a function that judges a program on its first test. */
export async function judgeFor(files) {
  const { plan, programs, readTest } = await read(files, { runsPrograms: true });
  const built = {};
  for (const role of ROLES) if (programs[role]) built[role] = (await buildProgram(role, programs[role])).bytes;
  const rules = {
    name: '1',
    machine: DIALECTS.classic,
    limits: { ...DEFAULT_LIMITS, steps: 1e6, timeMs: 30_000 },
    compare: plan.compare,
  };
  return async (source) => judgeOwnTest(new Program(source), await readTest(0), rules, ownTestOf(plan, 0, built));
}
