import { normalize } from 'node:path/posix';
import type { CaseVerdict } from '../../core/judge/case-result.js';
import type { PlanGroup } from '../../core/judge/plan.js';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import type { PackageFile } from '../files/links.js';
import { zipSource } from '../files/zip.js';
import { broken, tooLarge, unsupported } from '../refusals.js';
import { dmojChecker } from './dmoj-checkers.js';
import { matchEntries } from './dmoj-patterns.js';
import { DmojChecker, dmojInteractor } from './dmoj-programs.js';
import { INIT_YML, readSettings, type Settings, sharedOf } from './dmoj-settings.js';
import { largestLimit } from './subtasks.js';

const SEVERITY: CaseVerdict[] = ['output_limit', 'runtime_error', 'time_limit', 'step_limit', 'wrong_answer'];

type Files = Map<string, PackageFile>;

export async function readDmoj(contents: Contents): Promise<Draft> {
  const read = await readSettings(contents);
  const { archive, defaults, pretests, cases } = read;
  const { interactor, programArgs } = await dmojInteractor(read, contents);
  const checker = new DmojChecker(contents);
  const archived = archive ? await openArchive(archive, contents) : contents.files;
  const entries = [...pretests, ...(Array.isArray(cases) ? cases : matchEntries([...archived.keys()], cases))];
  contents.requireRoomFor(entries.reduce((count, { batched }) => count + (batched?.length ?? 1), 0));

  const tests: DraftTest[] = [];
  const groups: PlanGroup[] = [];
  const outputLimits: number[] = [];
  for (const [index, entry] of entries.entries()) {
    const inherited = { ...defaults, ...sharedOf(entry) };
    const group = entry.batched && batchOf(groups.length + 1, inherited.dependencies);
    if (group) groups.push(group);
    for (const own of entry.batched ?? [{}]) {
      // DMOJ takes the points from a pretest, but not from the cases in a batch of pretests.
      const settings = { ...inherited, ...sharedOf(own), ...(index < pretests.length && !group && { points: 0 }) };
      const test = testOf(settings, tests.length + 1, archived, contents);
      const checking = interactor ? { programArgs } : await dmojChecker(settings.checker, checker, contents);
      tests.push({ ...test, ...checking, group: group?.name });
      if (settings.output_limit_length !== undefined) outputLimits.push(settings.output_limit_length);
    }
  }
  const outputBytes = largestLimit(outputLimits, 'output_limit_length', INIT_YML, contents);
  return { tests, groups, severity: SEVERITY, checker: checker.sources, interactor, limits: { outputBytes } };
}

async function openArchive(name: string, contents: Contents): Promise<Files> {
  const file = contents.take(contents.files.get(normalize(name)));
  if (!file) throw broken(name, `is missing, and ${INIT_YML} names it as the archive`);
  const { zipBytes } = contents.bounds;
  if (file.sizeBytes > zipBytes) throw tooLarge(name, `is ${file.sizeBytes} bytes, and the limit is ${zipBytes}`);
  return contents.open(zipSource(await file.read(), name), `${file.path}/`);
}

function batchOf(number: number, dependencies: number[] = []): PlanGroup {
  const stray = dependencies.find((other) => other < 1 || other >= number);
  if (stray !== undefined) throw broken(INIT_YML, `batch ${number} depends on ${stray}, which is not an earlier batch`);
  const dependsOn = [...new Set(dependencies)].map((other) => `batch ${other}`);
  return { name: `batch ${number}`, scoring: 'min', stopOnFailure: true, ...(dependsOn.length > 0 && { dependsOn }) };
}

function testOf(settings: Settings['defaults'], number: number, archived: Files, contents: Contents): DraftTest {
  if (settings.generator && !(settings.in && settings.out)) {
    throw unsupported(
      INIT_YML,
      `case ${number} is made by a generator, which cannot be run. Add its input and answer to the package, and name them in that case with the keys in and out`,
    );
  }
  const find = (name: string | undefined): PackageFile | undefined => {
    if (!name) return undefined;
    const file = contents.files.get(normalize(name)) ?? archived.get(normalize(name));
    if (!file) throw broken(name, `is missing, and ${INIT_YML} names it for case ${number}`);
    return file;
  };
  return {
    name: settings.in?.replace(/\.in$/i, '') || String(number),
    points: settings.points,
    stopOnFailure: settings.points === 0,
    input: find(settings.in),
    answer: find(settings.out),
    isBinary: settings.binary_data,
  };
}
