import type { PlanGroup } from '../../core/judge/plan.js';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import { ownChecker, ownInteractor, sourcesNamed } from '../own-programs.js';
import { broken, unsupported } from '../refusals.js';
import { FULL_SCORE, largestLimit, subtaskName } from './subtasks.js';
import { TESTLIB_CHECKERS } from './testlib-checkers.js';
import { Conf, PROBLEM_CONF } from './uoj-conf.js';

const MIB = 1024 * 1024;
const [MAIN, EXTRA] = ['tests', 'extra tests'];
const EXTRA_TEST_PENALTY = 3;

type Checking = Pick<DraftTest, 'compare' | 'faultIn' | 'isBinary'> & Pick<Draft, 'checker' | 'interactor'>;

export async function readUoj(contents: Contents): Promise<Draft> {
  const conf = new Conf(await contents.text(PROBLEM_CONF));
  const { checker, interactor, ...checking } = await checkingOf(conf, contents);
  const [count, extraCount] = [conf.number('n_tests', 10), conf.number('n_ex_tests', 0)];
  contents.requireRoomFor(count + extraCount);
  const testOf = (number: number, prefix = ''): DraftTest => {
    const [input, answer] = ['input', 'output'].map((role) => {
      const name = `${prefix}${conf.word(`${role}_pre`) ?? role}${number}.${conf.word(`${role}_suf`) ?? 'txt'}`;
      return contents.require(name, PROBLEM_CONF);
    });
    return { name: `${prefix}${number}`, input, answer, ...checking };
  };
  const { tests, groups } = mainTests(conf, count, testOf, contents);
  const limitOf = (key: string, usual: number): number =>
    largestLimit(
      tests.map(({ name }) => conf.number(key, usual, Number(name))),
      key,
      PROBLEM_CONF,
      contents,
    ) ?? usual;
  const limits = {
    timeMs: 1000 * limitOf('time_limit', 1),
    outputBytes: conf.word('output_limit') ? MIB * limitOf('output_limit', 0) : undefined,
  };
  for (let number = 1; number <= extraCount; number++) {
    tests.push({
      ...testOf(number, 'ex_'),
      group: EXTRA,
      points: 0,
      isSample: number <= conf.number('n_sample_tests', extraCount),
    });
  }
  if (extraCount > 0) groups.push({ name: EXTRA, dependsOn: [MAIN], stopOnFailure: true });
  if (conf.word('memory_limit')) contents.ignoreSetting(PROBLEM_CONF, 'memory_limit');
  const completion = { group: MAIN, points: FULL_SCORE, penalty: EXTRA_TEST_PENALTY };
  return { tests, groups, completion, checker, interactor, limits };
}

function mainTests(
  conf: Conf,
  count: number,
  testOf: (number: number) => DraftTest,
  contents: Contents,
): Required<Pick<Draft, 'tests' | 'groups'>> {
  const range = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, at) => first + at);
  const subtasks = conf.number('n_subtasks', 0);
  const groups: PlanGroup[] = [{ name: MAIN, isUnlisted: true }];
  if (subtasks === 0) {
    const pointsOf = (number: number): number => conf.number('point_score', Math.floor(FULL_SCORE / count), number);
    return {
      groups,
      tests: range(1, count).map((number) => ({ ...testOf(number), group: MAIN, points: pointsOf(number) })),
    };
  }
  contents.requireRoomFor(subtasks);
  const isPacked = (subtask: number): boolean => (conf.word(`subtask_type_${subtask}`) ?? 'packed') === 'packed';
  const isWhole = subtasks === 1 && isPacked(1);
  let last = 0;
  const tests = range(1, subtasks).flatMap((subtask) => {
    const [name, first] = [subtaskName(subtask), last + 1];
    if (!isPacked(subtask) && conf.word(`subtask_type_${subtask}`) !== 'min')
      throw unsupported(PROBLEM_CONF, `subtask_type_${subtask} is neither packed nor min`);
    last = isWhole ? count : conf.number('subtask_end', 0, subtask);
    if (last < first || last > count)
      throw broken(PROBLEM_CONF, `subtask_end_${subtask} must be from ${first} to ${count}`);
    const points = isWhole ? FULL_SCORE : conf.number('subtask_score', Math.floor(FULL_SCORE / subtasks), subtask);
    const needed = conf.dependenciesOf(subtask);
    groups.push(
      isPacked(subtask)
        ? {
            name,
            group: MAIN,
            scoring: 'all-or-nothing',
            points,
            stopOnFailure: true,
            dependsOn: needed.map(subtaskName),
          }
        : // UOJ keeps the least score only of the subtasks that are not packed.
          { name, group: MAIN, scoring: 'min', cappedBy: needed.filter((other) => !isPacked(other)).map(subtaskName) },
    );
    return range(first, last).map((number) => ({ ...testOf(number), group: name, points }));
  });
  return { tests, groups };
}

async function checkingOf(conf: Conf, contents: Contents): Promise<Checking> {
  if (conf.isOn('submit_answer'))
    throw unsupported(PROBLEM_CONF, 'the problem takes files of output, and no program (`submit_answer`)');
  if (!conf.isOn('use_builtin_judger'))
    contents.inPlaceOfChecker(PROBLEM_CONF, 'its own judger (`use_builtin_judger` is not on)');
  if (conf.isOn('with_implementer') || conf.word('token'))
    contents.inPlaceOfChecker(PROBLEM_CONF, 'a grader that calls functions of the solution (`with_implementer`)');
  const convention = 'testlib-uoj';
  if (conf.isOn('interaction_mode')) {
    return {
      interactor: await ownInteractor(contents, {
        path: PROBLEM_CONF,
        convention,
        paths: sourcesNamed(contents, 'interactor'),
      }),
    };
  }
  const name = conf.word('use_builtin_checker');
  if (name === undefined) {
    const paths = sourcesNamed(contents, 'chk');
    return ownChecker(contents, { path: paths[0] ?? PROBLEM_CONF, what: 'its own checker (chk)', convention, paths });
  }
  if (contents.compare) return { compare: contents.compare };
  if (name === 'bcmp') return { compare: 'exact', isBinary: true };
  return (
    TESTLIB_CHECKERS.get(name) ?? {
      compare: contents.inPlaceOfChecker(PROBLEM_CONF, `the checker ${name}`, 'is not known'),
    }
  );
}
