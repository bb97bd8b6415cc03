import { DEFAULT_LIMITS } from '../core/engine/limits.js';
import { MAX_NAME_CHARACTERS } from '../core/jobs/plan-schema.js';
import type { Comparison } from '../core/judge/comparison.js';
import { outputLimitFor } from '../core/judge/derived-limits.js';
import type { PackageFormat } from '../core/judge/package-formats.js';
import type { OwnProgram, Plan, PlanTest } from '../core/judge/plan.js';
import type { PackageBounds } from './bounds.js';
import { Contents } from './contents.js';
import { detectFormat } from './detect.js';
import type { Draft, DraftTest, PackageLimits } from './draft.js';
import type { FileSource } from './files/source.js';
import { readCms } from './formats/cms.js';
import { readDmoj } from './formats/dmoj.js';
import { readFps } from './formats/fps.js';
import { readHydro } from './formats/hydro.js';
import { readKattis } from './formats/kattis.js';
import { readLuogu } from './formats/luogu.js';
import { readPlain } from './formats/plain.js';
import { readPolygon } from './formats/polygon.js';
import { readSyzoj } from './formats/syzoj.js';
import { readUoj } from './formats/uoj.js';
import type { ProgramSources } from './program-sources.js';
import { broken, printable } from './refusals.js';
import { type TestData, testReader } from './test-reader.js';
import type { PackageWarning } from './warnings.js';

export interface PackageOptions {
  /** Replaces the package's comparisons, and its own checker. */
  compare?: Comparison;
  /** Leaves the tests' bytes as they are. */
  binary?: boolean;
  /** Which problem to read, of a package that has several. */
  pick?: string;
  /** Whether the caller runs checkers and interactors. If not, a package that needs one is refused. */
  runsPrograms?: boolean;
}

export interface Package {
  format: PackageFormat;
  plan: Plan;
  /** Not yet held to any maximum. */
  limits: PackageLimits;
  warnings: PackageWarning[];
  /** The sources of the plan's checker and interactor. */
  programs: { checker?: ProgramSources; interactor?: ProgramSources };
  /** Unpacks one test of the plan. A damaged file is only found here, so this can refuse too. */
  readTest(index: number): Promise<TestData>;
}

const READERS: Record<PackageFormat, (contents: Contents, pick?: string) => Promise<Draft>> = {
  kattis: readKattis,
  dmoj: readDmoj,
  polygon: readPolygon,
  cms: readCms,
  uoj: readUoj,
  hydro: readHydro,
  syzoj: readSyzoj,
  luogu: readLuogu,
  fps: readFps,
  plain: readPlain,
};

/** @throws Refusal: `invalid_request` if the package is broken, `too_large`, or `unsupported_problem`. */
export async function readPackage(
  source: FileSource,
  options: PackageOptions,
  bounds: PackageBounds,
): Promise<Package> {
  const contents = new Contents(bounds, options.compare, options.runsPrograms === true);
  contents.files = await contents.open(source);
  const { format, root } = await detectFormat(contents, options.pick);
  if (format === 'plain' && options.pick !== undefined)
    throw broken('`pick`', 'the package is one set of plain tests, with no problems to choose from');
  contents.enter(root);
  const draft = await READERS[format](contents, options.pick);
  if (draft.tests.length === 0) throw broken('The package', 'has no tests');
  contents.requireRoomFor(draft.tests.length);
  const readTest = await testReader(draft.tests, options.binary === true, bounds);
  for (const { input, answer } of draft.tests) for (const file of [input, answer]) contents.take(file);
  contents.warnOfUntakenFiles();
  const programs = { checker: draft.checker, interactor: draft.interactor };
  return {
    format,
    plan: planOf(draft),
    limits: limitsOf(draft),
    warnings: contents.warnings.list(),
    programs,
    readTest,
  };
}

function planOf({ tests, groups, severity, completion, checker, interactor }: Draft): Plan {
  const usual = checker ? undefined : tests[0].compare;
  const shared = JSON.stringify(usual);
  const described = (sources?: ProgramSources): OwnProgram | undefined =>
    sources && { language: sources.language, convention: sources.convention, hash: sources.hash };
  const planTest = ({
    name,
    isSample,
    points = 1,
    group,
    compare,
    stopOnFailure,
    programArgs,
  }: DraftTest): PlanTest => ({
    name: printable(name, MAX_NAME_CHARACTERS),
    isSample: isSample || undefined,
    points: points === 1 ? undefined : points,
    group,
    compare: JSON.stringify(compare) === shared ? undefined : compare,
    stopOnFailure: stopOnFailure || undefined,
    programArgs: programArgs?.length ? programArgs : undefined,
  });
  const plan: Plan = {
    tests: tests.map(planTest),
    groups: groups?.length ? groups : undefined,
    compare: usual ?? 'lines',
    severity,
    completion,
    checker: described(checker),
    interactor: described(interactor),
  };
  // The way through JSON drops the keys that have no value.
  return JSON.parse(JSON.stringify(plan));
}

function limitsOf({ tests, limits: { timeMs, outputBytes } = {} }: Draft): PackageLimits {
  const longestBytes = tests.reduce((most, { answer }) => Math.max(most, answer?.sizeBytes ?? 0), 0);
  const roomBytes = outputLimitFor(longestBytes, DEFAULT_LIMITS.outputBytes);
  const bytes = outputBytes ?? (roomBytes > DEFAULT_LIMITS.outputBytes ? roomBytes : undefined);
  return {
    ...(timeMs !== undefined && { timeMs: Math.max(1, Math.round(timeMs)) }),
    ...(bytes !== undefined && { outputBytes: Math.round(bytes) }),
  };
}
