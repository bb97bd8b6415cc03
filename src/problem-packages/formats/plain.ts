import { dirname } from 'node:path/posix';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import type { PackageFile } from '../files/links.js';
import { broken } from '../refusals.js';
import { foldersOf } from '../warnings.js';
import { byNumbersInNames, type Part, partOf } from './plain-names.js';
import { checkingFor } from './plain-signs.js';

const SAMPLE = /(?:^|\/)(?:sample|example)s?(?![a-z])/i;
/** The first of these that a test has is its answer. */
const ANSWER_ROLES = ['answer', 'output', 'solution'];

type Found = Part & { file: PackageFile };

/** Inputs and answers that are paired by their names. No groups are guessed from them. */
export async function readPlain(contents: Contents): Promise<Draft> {
  const pairs = new Map<string, Found[]>();
  const others: [string, PackageFile][] = [];
  for (const [path, file] of contents.files) {
    const part = partOf(path, contents.files);
    if (part && !pairs.has(part.key)) pairs.set(part.key, []);
    if (part) pairs.get(part.key)?.push({ ...part, file });
    else others.push([path, file]);
  }
  const { compare, checker } = await checkingFor(others, contents);
  const tests = paired([...pairs.values()]).map((test) => ({ ...test, compare }));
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
  return { tests: tests.sort((one, other) => byNumbersInNames(one.name, other.name)), checker };
}

function paired(sets: Found[][]): DraftTest[] {
  const tests: DraftTest[] = [];
  const lone: Found[] = [];
  for (const parts of sets) {
    const [input, otherInput] = parts.filter(({ role }) => role === 'input');
    if (!input) continue;
    const answerRole = ANSWER_ROLES.find((wanted) => parts.some(({ role }) => role === wanted));
    const [answer, otherAnswer] = parts.filter(({ role }) => role === answerRole);
    if (otherInput) throw broken(input.file.path, `and ${otherInput.file.path} are both the input of one test`);
    if (otherAnswer) throw broken(answer.file.path, `and ${otherAnswer.file.path} are both the answer of one test`);
    if (answer) tests.push({ name: input.name, input: input.file, answer: answer.file });
    else lone.push(input);
  }
  // A file left by a trial run, such as input.txt, has no number, and either no name of its own or a place of its own.
  const folders = new Set(tests.map(({ input }) => dirname(input?.path ?? '')));
  const isStray = ({ file: { path } }: Found): boolean =>
    tests.length > 0 &&
    (/(?:^|\/)in(?:p|put)?(?:\.txt|\.in)?$/i.test(path) || (!/\d[^/]*$/.test(path) && !folders.has(dirname(path))));
  const unanswered = lone.find((input) => !isStray(input));
  if (unanswered) throw broken(unanswered.file.path, 'is an input without an answer');
  return tests;
}
