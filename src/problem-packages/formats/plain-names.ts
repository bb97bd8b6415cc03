/** What a file is to a test. An `answer` (`.ans`) is preferred to an `output`, and that to a `solution` (`.sol`). */
type Role = 'input' | 'answer' | 'output' | 'solution';

export interface Part {
  role: Role;
  /** The path without its role words, which the files of one test share. */
  key: string;
  name: string;
}

const ROLES = new Map<string, Role>([
  ...['in', 'inp', 'input', 'inputs'].map((word) => [word, 'input'] as const),
  ...['ans', 'answer', 'answers', 'expected'].map((word) => [word, 'answer'] as const),
  ...['out', 'ou', 'output', 'outputs'].map((word) => [word, 'output'] as const),
]);
/** These words mean an answer only as an ending, since folders and programs have them too. */
const SOLUTION_ENDING = /\.(?:sol|solution|ok|res|result|rez|ref|exp|cor|correct|std)(?=\.?\d*$)/i;
/** Sources and documents, which are no tests even if named like `input.py`. */
const OTHER_KIND =
  /\.(?:bf?|c|cc|cpp|h|py|java|js|ts|pas|sh|exe|md|pdf|html|tex|png|jpg|ya?ml|zip|bak|orig)$|~$|(?:^|\/)readme[^/]*$/i;

const roleOf = (word: string): Role | undefined => ROLES.get(word.toLowerCase());

/** Undefined for a file whose path gives it no role. */
export function partOf(path: string, files: ReadonlyMap<string, unknown>): Part | undefined {
  if (OTHER_KIND.test(path)) return undefined;
  const folders = path.split('/');
  const fileName = (folders.pop() as string).replace(/\.txt$/i, '');
  const inName = roleInName(fileName, files.has(`${path}.a`));
  const role = inName?.role ?? folders.map(roleOf).findLast(Boolean);
  if (!role) return undefined;
  const name = [...folders.filter((folder) => !roleOf(folder)), inName?.rest ?? fileName].filter(Boolean).join('/');
  return { role, key: name.toLowerCase(), name };
}

/** An ending such as `.in` decides before a word elsewhere in the name does. */
function roleInName(fileName: string, hasPolygonAnswer: boolean): { role: Role; rest: string } | undefined {
  if (/\.a$/i.test(fileName)) return { role: 'answer', rest: fileName.slice(0, -'.a'.length) };
  if (hasPolygonAnswer) return { role: 'input', rest: fileName };
  const words = [...fileName.matchAll(/[a-z]+/gi)].filter(([word]) => roleOf(word));
  const isEdge = ({ index, 0: word }: RegExpExecArray): boolean =>
    index === 0 || !/[a-z]/i.test(fileName.slice(index + word.length));
  const word = words.findLast(({ index }) => fileName[index - 1] === '.') ?? words.find(isEdge);
  if (!word) return SOLUTION_ENDING.test(fileName) ? solutionIn(fileName) : undefined;
  const before = fileName.slice(0, word.index).replace(/[._ -]$/, '');
  const after = fileName.slice(word.index + word[0].length).replace(/^[._ -]/, '');
  return { role: roleOf(word[0]) as Role, rest: [before, after].filter(Boolean).join('.') };
}

function solutionIn(fileName: string): { role: Role; rest: string } {
  const [before, after] = fileName.split(SOLUTION_ENDING);
  return { role: 'solution', rest: [before, after.replace('.', '')].filter(Boolean).join('.') };
}

/** Runs of digits sort as numbers. The order is the same on every machine, which a collator's is not. */
export function byNumbersInNames(one: string, other: string): number {
  const sortable = (name: string): string =>
    name.toLowerCase().replace(/0*(\d+)/g, (_, digits: string) => `${String(digits.length).padStart(3, '0')}${digits}`);
  return byCodeUnits(sortable(one), sortable(other)) || byCodeUnits(one, other);
}

export const byCodeUnits = (one: string, other: string): number => (one < other ? -1 : Number(one > other));
