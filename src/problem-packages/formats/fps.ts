import type { Contents } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import { fileOf } from '../files/source.js';
import { type Checking, ownChecker } from '../own-programs.js';
import { pickProblem } from '../pick.js';
import { broken, unsupported } from '../refusals.js';
import { type Field, isFps, parseItems, textOf } from './fps-xml.js';
import { byNumbersInNames } from './plain-names.js';

const MAX_WORD_BYTES = 1000;
/** By a checker's `language`. HUSTOJ takes any other for C. */
const ENDINGS = new Map([
  ['C++', 'cpp'],
  ['C', 'c'],
  ['Python', 'py'],
]);

interface Item {
  path: string;
  /** Its title. */
  name: string;
  fields: Field[];
}

const fieldOf = (fields: Field[], tag: string): Field | undefined => fields.find((field) => field.tag === tag);
const wordOf = (field?: Field): string =>
  field ? textOf(field.content).toString('utf8', 0, MAX_WORD_BYTES).trim() : '';

/** Free Problem Set, as HUSTOJ imports it. */
export async function readFps(contents: Contents, pick?: string): Promise<Draft> {
  const items: Item[] = [];
  for (const [path, file] of contents.files) {
    if (!/\.xml$/i.test(path) || !(await isFps(path, contents))) continue;
    for (const fields of parseItems(await contents.take(file).read(), path))
      items.push({ path, name: wordOf(fieldOf(fields, 'title')), fields });
  }
  if (items.length === 0) throw broken('The package', 'is FPS without an item');
  const item = pickProblem(items, pick);
  const { compare, checker } = await checkingOf(item, contents);
  const limit = fieldOf(item.fields, 'time_limit');
  const timeMs = Number(wordOf(limit)) * (limit?.attributes.get('unit') === 'ms' ? 1 : 1000);
  if (!(timeMs >= 0 && timeMs < Infinity)) throw broken(item.path, 'has a time_limit that is no number');
  const tests = testsOf(item, contents).map((test) => ({ ...test, compare }));
  return { tests, checker, limits: { timeMs: timeMs || undefined } };
}

/** The first sample is a test too. Tests pair by their names, or else by their order. */
function testsOf({ path, fields }: Item, contents: Contents): DraftTest[] {
  const [inputs, answers] = ['input', 'output'].map((role) => {
    const listed = fields.filter(({ tag }) => tag === `test_${role}`);
    contents.requireRoomFor(listed.length);
    const sample = textOf(fieldOf(fields, `sample_${role}`)?.content ?? Buffer.alloc(0));
    const named = listed.map(
      ({ attributes, content }, at) => [attributes.get('name') || `test${at}`, textOf(content)] as const,
    );
    return new Map([...(sample.length > 0 ? [['sample', sample] as const] : []), ...named]);
  });
  if (inputs.size === 0) throw broken(path, 'has no test_input or sample_input in this item');
  return [...inputs]
    .sort(([one], [other]) => byNumbersInNames(one, other))
    .map(([name, input]) => {
      const answer = answers.get(name);
      if (!answer) throw broken(path, `has the input ${name} without its output`);
      const files = { input: fileOf(`${path}: ${name}.in`, input), answer: fileOf(`${path}: ${name}.out`, answer) };
      return { name, isSample: name === 'sample', ...files };
    });
}

async function checkingOf({ path, fields }: Item, contents: Contents): Promise<Checking> {
  const filled = (tag: string): Field | undefined => fields.find((field) => field.tag === tag && wordOf(field) !== '');
  if (filled('interactor'))
    throw unsupported(path, "the problem is interactive, and HUSTOJ's interactors cannot be run");
  if (filled('remote_oj')) contents.inPlaceOfChecker(path, 'its tests on another judge (remote_oj)', 'cannot be asked');
  for (const tag of ['prepend', 'append'])
    if (filled(tag)) contents.ignoreSetting(path, `${tag}, which is for other languages,`);
  const field = filled('tpj') ?? filled('spj');
  if (!field) return { compare: contents.compare ?? 'lines' };
  const language = field.attributes.get('language') ?? 'C';
  if (language === 'Text') throw unsupported(path, 'the problem takes a text as its answer, and no program');
  const source = `${field.tag}.${ENDINGS.get(language) ?? 'txt'}`;
  contents.files.set(source, fileOf(source, textOf(field.content)));
  const convention = field.tag === 'tpj' ? 'testlib' : 'hustoj';
  return ownChecker(contents, { path, what: `its own checker (${field.tag})`, convention, paths: [source] });
}
