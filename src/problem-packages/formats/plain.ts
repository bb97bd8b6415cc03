import { z } from 'zod';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import type { PackageFile } from '../files/links.js';
import { broken, unsupported } from '../refusals.js';
import { foldersOf } from '../warnings.js';
import { byNumbersInNames, type Part, partOf } from './plain-names.js';

const PROGRAM = /(?:^|\/)(check|checker|chk|spj|interactor)\.(?:c|cc|cpp|py|java|pas|exe)$/i;
const SAMPLE = /(?:^|\/)(?:sample|example)s?(?![a-z])/i;
/** The keys with which Hydro's config.yaml says how to judge. */
const HYDRO_KEYS = ['subtasks', 'cases', 'checker', 'interactor', 'filename'];

/** Inputs and answers that are paired by their names. No groups are guessed from them. */
export async function readPlain(contents: Contents): Promise<Draft> {
  await refuseOtherJudging(contents);
  const pairs = new Map<string, (Part & { file: PackageFile })[]>();
  for (const [path, file] of contents.files) {
    const part = partOf(path, contents.files);
    if (!part) continue;
    if (!pairs.has(part.key)) pairs.set(part.key, []);
    pairs.get(part.key)?.push({ ...part, file });
  }
  const tests: DraftTest[] = [];
  for (const parts of pairs.values()) {
    const [input, otherInput] = parts.filter(({ role }) => role === 'input');
    if (!input) continue;
    const hasAnswer = parts.some(({ role }) => role === 'answer');
    const [answer, otherAnswer] = parts.filter(({ role }) => role === (hasAnswer ? 'answer' : 'output'));
    if (otherInput) throw broken(input.file.path, `and ${otherInput.file.path} are both the input of one test`);
    if (!answer) throw broken(input.file.path, 'is an input without an answer');
    if (otherAnswer) throw broken(answer.file.path, `and ${otherAnswer.file.path} are both the answer of one test`);
    tests.push({ name: input.name, input: input.file, answer: answer.file, compare: contents.compare ?? 'lines' });
  }
  if (tests.length === 0) {
    const [first] = contents.files.keys();
    const held = first === undefined ? 'It is empty' : `It has files such as ${first}`;
    throw broken('The package', `has no tests, which are pairs such as 1.in and 1.out. ${held}`);
  }
  contents.requireRoomFor(tests.length);
  const shared =
    foldersOf(tests[0].name).findLast((folder) => tests.every(({ name }) => name.startsWith(folder))) ?? '';
  for (const test of tests) {
    test.name = test.name.slice(shared.length) || '1';
    // Judged without the shared folders, so that the name of the whole set reveals no test.
    test.isSample = SAMPLE.test(test.name);
  }
  return { tests: tests.sort((one, other) => byNumbersInNames(one.name, other.name)) };
}

/** Comparing with the answers would be a guess where the files show that the problem is judged in another way. */
async function refuseOtherJudging(contents: Contents): Promise<void> {
  for (const path of contents.files.keys()) {
    const program = PROGRAM.exec(path)?.[1].toLowerCase();
    if (program === 'interactor') throw unsupported(path, 'the problem is interactive');
    if (program) contents.inPlaceOfChecker(path, 'its own checker');
    if (/(?:^|\/)(?:testdata|test_group)\.yaml$/.test(path)) {
      throw broken(path, 'is of a Kattis package, whose problem.yaml is missing. Give the whole package');
    }
    if (!/(?:^|\/)config\.ya?ml$/.test(path)) continue;
    const settings = await contents.yaml(path, z.looseObject({}));
    const key = HYDRO_KEYS.find((name) => name in settings && !(name === 'checker' && contents.compare));
    if (key)
      throw unsupported(
        path,
        `has \`${key}\`, and Hydro's format is not read. Leave the file out to judge the plain tests`,
      );
    contents.ignoreSetting(path, 'every setting');
  }
}
