import type { CaseVerdict } from '../../core/judge/case-result.js';
import type { PlanGroup } from '../../core/judge/plan.js';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import { ownChecker, ownInteractor } from '../own-programs.js';
import { broken, needsFile, unsupported } from '../refusals.js';
import { subtasksFromNames } from './hydro-names.js';
import { type Config, configSchema, type Subtask } from './hydro-settings.js';
import {
  dependenciesFirst,
  FULL_SCORE,
  ignoreOtherKeys,
  largestLimit,
  subtaskName,
  withoutEnding,
  withSharedPoints,
} from './subtasks.js';
import { TESTLIB_CHECKERS } from './testlib-checkers.js';

const USUAL_TIME_MS = 1000;
const SEVERITY: CaseVerdict[] = ['runtime_error', 'output_limit', 'time_limit', 'step_limit', 'wrong_answer'];
/** By `checker_type`. */
const CONVENTIONS = new Map([
  ['testlib', 'testlib-hydro'],
  ['syzoj', 'syzoj-hydro'],
  ...['kattis', 'hustoj', 'lemon', 'qduoj'].map((name) => [name, name] as const),
]);

type Checking = Pick<DraftTest, 'compare' | 'faultIn'> & Pick<Draft, 'checker' | 'interactor'>;

/** An export, with its tests in testdata/, or that folder alone. */
export async function readHydro(contents: Contents): Promise<Draft> {
  if (contents.files.has('problem.yaml')) contents.enter('testdata/');
  const path = contents.files.has('config.yml') && !contents.files.has('config.yaml') ? 'config.yml' : 'config.yaml';
  if (!contents.files.has(path) && contents.files.has('config.ini'))
    contents.inPlaceOfChecker('config.ini', "settings in Vijos's format", 'are not read');
  const config = await contents.yaml(path, configSchema, 'js-yaml-4');
  ignoreOtherKeys(config, Object.keys(configSchema.shape), path, contents);
  const { checker, interactor, ...checking } = await checkingOf(config, path, contents);
  const subtasks = subtasksOf(config, contents);
  contents.requireRoomFor(subtasks.reduce((count, { cases }) => count + cases.length, 0));
  const subtaskPoints = withSharedPoints(
    subtasks.map(({ score }) => score || undefined),
    FULL_SCORE,
  );
  const fileOf = (name?: string) => (name && name !== '/dev/null' ? contents.require(name, path) : undefined);

  const tests: DraftTest[] = [];
  const groups: PlanGroup[] = [];
  const times: number[] = [];
  for (const [index, { id = index + 1, type = 'min', time, cases, if: needed = [] }] of subtasks.entries()) {
    const [name, score] = [subtaskName(id), subtaskPoints[index]];
    if (groups.some((group) => group.name === name)) throw broken(path, `has two subtasks with the id ${id}`);
    if (cases.length === 0) throw broken(path, `${name} has no tests`);
    const given = cases.map((each) => each.score || undefined);
    const shares = type === 'sum' ? withSharedPoints(given, score) : given.map((points) => points ?? score);
    for (const [at, { input, output, time: ownTime }] of cases.entries()) {
      const points = type === 'min' ? Math.min(shares[at], score) : shares[at];
      tests.push({
        name: withoutEnding(input ?? `${id}-${at + 1}`),
        group: name,
        points,
        input: fileOf(input),
        answer: fileOf(output),
        ...checking,
      });
      times.push(ownTime || time || config.time || USUAL_TIME_MS);
    }
    groups.push({
      name,
      scoring: type,
      dependsOn: [...new Set(needed)].map(subtaskName),
      // Hydro skips the rest once the score is certain. With a part of the points for a test, a failure leaves it open.
      stopOnFailure: (type === 'min' && !checker && !interactor) || undefined,
      accepts: type === 'max' ? 'any' : undefined,
      isIgnored: (type !== 'sum' && score === 0) || undefined,
      isUnlisted: subtasks.length === 1 || undefined,
    });
  }
  const counted = new Set(groups.filter(({ isIgnored }) => !isIgnored).map(({ name }) => name));
  for (const group of groups) group.dependsOn = group.dependsOn?.filter((name) => counted.has(name));
  const limits = { timeMs: largestLimit(times, 'time', path, contents) };
  return { tests: dependenciesFirst(tests, groups, path), groups, severity: SEVERITY, checker, interactor, limits };
}

function subtasksOf({ cases, subtasks }: Config, contents: Contents): Subtask[] {
  const isListed = subtasks.some((subtask) => subtask.cases.length > 0);
  const found: Subtask[] =
    cases.length > 0 ? [{ type: 'sum', cases }] : isListed ? subtasks : subtasksFromNames(contents.files, subtasks);
  const byId = (one: { id?: number }, other: { id?: number }): number => Number(one.id) - Number(other.id) || 0;
  return found.map((subtask) => ({ ...subtask, cases: subtask.cases.toSorted(byId) })).sort(byId);
}

async function checkingOf(config: Config, path: string, contents: Contents): Promise<Checking> {
  const { type, filename, checker_type: checkerType, checker, interactor } = config;
  if (type !== 'default' && type !== 'interactive')
    throw unsupported(path, `the problem is of the type ${type}, which cannot be judged by input and answer`);
  if ((config.multi_pass ?? 1) > 1) throw unsupported(path, 'the problem runs a solution more than once');
  if (config.user_extra_files.length > 0)
    contents.inPlaceOfChecker(path, 'a grader or files for the solution (`user_extra_files`)');
  if (type === 'interactive')
    return {
      interactor: await ownInteractor(contents, {
        path,
        convention: 'testlib-hydro',
        paths: interactor ? [interactor] : [],
      }),
    };
  if (filename) throw needsFile(path, `${filename}.in`);
  if (!checkerType || checkerType === 'default' || checkerType === 'strict') {
    if (checker) contents.ignoreSetting(path, 'checker, without a checker_type that runs it,');
    return { compare: contents.compare ?? (checkerType === 'strict' ? { by: 'exact', style: 'hydro' } : 'lines') };
  }
  const standard = checkerType === 'testlib' && checker ? TESTLIB_CHECKERS.get(checker) : undefined;
  if (standard) return contents.compare ? { compare: contents.compare } : standard;
  const what = `its own checker (${checker ?? checkerType})`;
  return ownChecker(contents, {
    path,
    what,
    convention: CONVENTIONS.get(checkerType),
    paths: checker ? [checker] : [],
  });
}
