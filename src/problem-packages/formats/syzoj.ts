import { z } from 'zod';
import type { Comparison } from '../../core/judge/comparison.js';
import type { PlanGroup } from '../../core/judge/plan.js';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import { ownChecker, ownInteractor } from '../own-programs.js';
import { unsupported } from '../refusals.js';
import { byNumbersInNames } from './plain-names.js';
import { FULL_SCORE, ignoreOtherKeys, nameSchema, pointsSchema, subtaskName } from './subtasks.js';

const DATA_YML = 'data.yml';
/** It counts only without data.yml. */
export const SYZOJ_CHECKER = /^spj_[a-z][\w-]*\.(?:c|cpp|py|pas|java|cs|js|rb|hs|lua|vb|vala|ml|wasm)$/;
/** As `diff -Bb`. */
const DIFF: Comparison = { by: 'line-tokens', ignoreEmptyLines: true, style: 'syzoj' };
const SCORINGS = { sum: 'sum', min: 'min', mul: 'product' } as const;

const program = z.object({ fileName: nameSchema, language: z.string().optional() }).optional();
const dataSchema = z.looseObject({
  subtasks: z.array(
    z.object({ score: pointsSchema, type: z.enum(['sum', 'min', 'mul']), cases: z.array(nameSchema).min(1) }),
  ),
  inputFile: nameSchema.optional(),
  outputFile: nameSchema.optional(),
  userOutput: z.unknown().optional(),
  specialJudge: program,
  interactor: program,
  extraSourceFiles: z.array(z.unknown()).default([]),
});
type Data = z.infer<typeof dataSchema>;

export async function readSyzoj(contents: Contents): Promise<Draft> {
  const isListed = contents.files.has(DATA_YML);
  const data = isListed ? await contents.yaml(DATA_YML, dataSchema, 'js-yaml-3') : dataFromNames(contents);
  ignoreOtherKeys(data, Object.keys(dataSchema.shape), DATA_YML, contents);
  const { compare, ...programs } = await checkingOf(data, contents);
  contents.requireRoomFor(data.subtasks.reduce((count, { cases }) => count + cases.length, 0));
  const fileOf = (pattern: string | undefined, name: string) =>
    pattern && pattern !== '-'
      ? contents.require(
          pattern.replace('#', () => name),
          DATA_YML,
        )
      : undefined;
  const answerOf = (name: string) => (isListed ? fileOf(data.outputFile, name) : answerNamed(name, contents));
  const tests = data.subtasks.flatMap(({ cases }, index) =>
    cases.map(
      (name): DraftTest => ({
        name,
        group: subtaskName(index + 1),
        input: fileOf(data.inputFile, name),
        answer: answerOf(name),
        compare,
      }),
    ),
  );
  const groups = data.subtasks.map(
    ({ score, type }, index): PlanGroup => ({
      name: subtaskName(index + 1),
      scoring: SCORINGS[type],
      points: score,
      // SYZOJ stops at a score of 0, which only a comparison gives for every failure.
      stopOnFailure: (type !== 'sum' && compare !== undefined) || undefined,
      isUnlisted: !isListed || undefined,
    }),
  );
  return { tests, groups, ...programs };
}

const answerNamed = (name: string, { files }: Contents) => files.get(`${name}.out`) ?? files.get(`${name}.ans`);

function dataFromNames(contents: Contents): Data {
  const paths = [...contents.files.keys()];
  const names = paths.flatMap((path) => /^([^/]*)\.in$/.exec(path)?.[1] ?? []);
  const cases = names.filter((name) => answerNamed(name, contents)).sort(byNumbersInNames);
  const fileName = paths.find((path) => SYZOJ_CHECKER.test(path)) as string;
  const specialJudge = { fileName, language: fileName.slice('spj_'.length).split('.')[0] };
  return {
    subtasks: [{ score: FULL_SCORE, type: 'sum', cases }],
    inputFile: '#.in',
    specialJudge,
    extraSourceFiles: [],
  };
}

async function checkingOf(
  data: Data,
  contents: Contents,
): Promise<Pick<DraftTest, 'compare'> & Pick<Draft, 'checker' | 'interactor'>> {
  const { specialJudge, interactor } = data;
  if (data.userOutput) throw unsupported(DATA_YML, 'the problem takes files of output, and no program (`userOutput`)');
  if (data.extraSourceFiles.length > 0)
    contents.inPlaceOfChecker(DATA_YML, 'a grader for the solution (`extraSourceFiles`)');
  const convention = 'syzoj';
  if (interactor)
    return { interactor: await ownInteractor(contents, { path: DATA_YML, convention, paths: [interactor.fileName] }) };
  if (!specialJudge) return { compare: contents.compare ?? DIFF };
  const { fileName: path, language } = specialJudge;
  if (language === 'python2') return { compare: contents.inPlaceOfChecker(path, 'its own checker', 'is in Python 2') };
  return ownChecker(contents, { path, what: 'its own checker', convention, paths: [path] });
}
