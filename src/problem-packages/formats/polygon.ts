import type { PlanGroup } from '../../core/judge/plan.js';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import type { PackageFile } from '../files/links.js';
import { type Checking, ownChecker, ownInteractor } from '../own-programs.js';
import { broken, needsFile, printable, unsupported } from '../refusals.js';
import { PROBLEM_XML, type Program, parseProblemXml, type Testset } from './polygon-xml.js';
import { dependenciesFirst } from './subtasks.js';
import { TESTLIB_CHECKERS } from './testlib-checkers.js';

const STANDARD_STREAMS = [undefined, '', 'stdin', 'stdout'];

export async function readPolygon(contents: Contents): Promise<Draft> {
  const { judging, assets } = parseProblemXml(await contents.text(PROBLEM_XML));
  const interactor = assets?.interactor && (await ownInteractor(contents, namedIn(assets.interactor, contents)));
  if (assets?.scorer !== undefined)
    throw unsupported(PROBLEM_XML, 'the problem has its own scorer, which cannot be run');
  if ((judging['run-count'] ?? 1) > 1) throw unsupported(PROBLEM_XML, 'the problem runs a solution more than once');
  const file = [judging['input-file'], judging['output-file']].find((name) => !STANDARD_STREAMS.includes(name));
  if (file) throw needsFile(PROBLEM_XML, file);
  const testset = judging.testset.find(({ name }) => name === 'tests');
  if (!testset) throw broken(PROBLEM_XML, 'has no testset named "tests"');
  for (const { name } of judging.testset)
    if (name !== 'tests') contents.ignoreSetting(PROBLEM_XML, `the testset "${name}"`);
  if (testset['memory-limit'] !== undefined) contents.ignoreSetting(PROBLEM_XML, 'memory-limit');

  const { checker, ...checking } = await checkerFor(assets?.checker ?? {}, contents);
  const listed = testset.tests?.test ?? [];
  const count = testset['test-count'] ?? listed.length;
  if (listed.length > 0 && listed.length !== count)
    throw broken(PROBLEM_XML, `lists ${listed.length} tests, and its test-count is ${count}`);
  contents.requireRoomFor(count);
  const hasPoints = [...listed, ...(testset.groups?.group ?? [])].some(({ points }) => points);
  const tests = Array.from({ length: count }, (_, index): DraftTest => {
    const { sample, group, points = 0 } = listed[index] ?? {};
    return {
      name: String(index + 1),
      isSample: sample === 'true',
      group: group ? printable(group) : undefined,
      points: hasPoints ? points : 1,
      input: testFile(testset['input-path-pattern'], index + 1, contents),
      answer: testFile(testset['answer-path-pattern'], index + 1, contents),
      ...checking,
    };
  });
  const groups = groupsOf(testset, tests);
  return {
    tests: dependenciesFirst(tests, groups, PROBLEM_XML),
    groups,
    checker,
    interactor,
    limits: { timeMs: testset['time-limit'] },
  };
}

async function checkerFor(checker: Program, contents: Contents): Promise<Checking & Pick<DraftTest, 'faultIn'>> {
  const { name, source } = checker;
  const standard = TESTLIB_CHECKERS.get(/^std::(\w+)\.cpp$/.exec(name ?? '')?.[1] ?? '');
  if (standard) return contents.compare ? { compare: contents.compare } : standard;
  const what = name ? `the checker ${name}` : 'its own checker';
  if (/^python\.(?:pypy)?2/.test(source?.type ?? ''))
    return { compare: contents.inPlaceOfChecker(PROBLEM_XML, what, 'is in Python 2') };
  return ownChecker(contents, { ...namedIn(checker, contents), what });
}

function namedIn({ source, copy }: Program, { files }: Contents) {
  const paths = [source, copy].flatMap((file) => file?.path?.replaceAll('\\', '/') ?? []);
  const found = paths.find((path) => files.has(path));
  return { path: PROBLEM_XML, convention: 'testlib-polygon', paths: found ? [found] : paths.slice(0, 1) };
}

function testFile(pattern: string, number: number, contents: Contents): PackageFile {
  const path = pattern.replace(/%(?:0(\d))?d/, (_, width = '0') => String(number).padStart(Number(width), '0'));
  const file = contents.files.get(path.replaceAll('\\', '/'));
  if (file) return file;
  throw broken(
    path,
    'is missing. Only a full package has the generated tests and the answers: download that, for Linux',
  );
}

/** A group without tests is left out, and so is a dependency on it. */
function groupsOf(testset: Testset, tests: DraftTest[]): PlanGroup[] {
  const declared = new Map(testset.groups?.group.map((group) => [printable(group.name), group]));
  const names = new Set(tests.flatMap(({ group }) => group ?? []));
  return [...names].map((name): PlanGroup => {
    const group = declared.get(name);
    const dependencies = new Set(group?.dependencies?.dependency.map((dependency) => printable(dependency.group)));
    const unknown = [...dependencies].find((other) => !names.has(other) && !declared.has(other));
    if (unknown !== undefined)
      throw broken(PROBLEM_XML, `the group "${name}" depends on "${unknown}", which is no group`);
    const dependsOn = [...dependencies].filter((other) => names.has(other));
    const isWhole = group?.['points-policy'] === 'complete-group';
    return {
      name,
      // The group's own number is optional. Without it, a complete group is worth what its tests are.
      ...(isWhole && { scoring: 'all-or-nothing', points: group.points || undefined }),
      ...(isWhole && group['feedback-policy'] === 'icpc' && { stopOnFailure: true }),
      ...(dependsOn.length > 0 && { dependsOn }),
    };
  });
}
