import { basename } from 'node:path/posix';
import type { Contents } from '../contents.js';
import type { PackageFile } from '../files/links.js';
import { type Checking, ownChecker } from '../own-programs.js';
import { broken, unsupported } from '../refusals.js';

// Comparing with the answers would be a guess where a file shows that the problem is judged in another way.

const SOURCE = /\.(?:c|cc|cpp|cxx|py[23]?|java|kt|pas|dpr|pp|rs|go|cs|js|rb|pl|php|hs|sh|bat)$/i;
const BUILT = /\.(?:exe|jar|wasm|class)$|(?:^|\/)[^./]+$/i;
const SETTINGS =
  /\.(?:ya?ml|json|toml|ini|conf|cfg|config|xml|properties)$|(?:^|\/)(?:GEN|config|(?:subtasks?|groups|scores?|scoring|points|limits)(?:\.txt|\.csv)?)$/i;
const SOLUTIONS = /(?:^|\/)(?:sol|sols|solutions?|submissions)\//i;
const MAX_READ_BYTES = 256 * 1024;

/** A whole word of a path, where a capital starts a new one. */
const word = (words: string): RegExp => new RegExp(`(?:^|[^a-z])(?:${words})(?![a-z])`);
const INTERACTOR = word('interactor|interact|interaction');
const GRADER = word('graders?|manager|implementer|stub|interactive_lib|judger');
const CHECKER = word(
  'check|checkers?|chk|[stu]pj|cor|correttore|corrector|compare|comparator|cmp|scorer|judge|evaluator|eval|verifier|output_validators?',
);
/** Mostly for the inputs. One for the outputs is given at least two files. */
const VALIDATOR = word('validator|validate|verify');

/** How the tests are checked, given the files that are no part of them. */
export async function checkingFor(others: [string, PackageFile][], contents: Contents): Promise<Checking> {
  const checkers: { path: string; usesTestlib: boolean }[] = [];
  for (const [path, file] of others) {
    if (/(?:^|\/)(?:testdata|test_group)\.yaml$/.test(path))
      throw broken(path, 'is of a Kattis package, whose problem.yaml is missing. Give the whole package');
    if (SETTINGS.test(path)) contents.inPlaceOfChecker(path, 'a file of settings', 'is not understood');
    if (!SOURCE.test(path) && !BUILT.test(path)) continue;
    const name = (SOLUTIONS.test(path) ? basename(path) : path).replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
    const isRead = SOURCE.test(path) && file.sizeBytes <= MAX_READ_BYTES && !file.isDeadLink;
    const text = isRead ? (await file.read()).toString('latin1') : '';
    const usesTestlib = /\bregisterTestlibCmd\s*\(/.test(text);
    if (INTERACTOR.test(basename(name)) || /\bregisterInteraction\s*\(/.test(text))
      throw unsupported(path, 'the problem is interactive, and no settings say how its interactor is run');
    if (GRADER.test(name)) contents.inPlaceOfChecker(path, 'a grader or a manager');
    const isNamed = CHECKER.test(name) && (!SOLUTIONS.test(path) || /^(?:checker|chk|spj)\./.test(name));
    if (
      usesTestlib ||
      isNamed ||
      (VALIDATOR.test(name) && /(?<!(?:ato[il]l?|sto[il]l?|int)\((?:sys\.)?)argv\[[23]\]/.test(text))
    )
      checkers.push({ path, usesTestlib });
  }
  if (checkers.length === 0) return { compare: contents.compare ?? 'lines' };
  // Only testlib shows in the source how it is called. Beside it may lie what it was built into.
  const [{ path, usesTestlib }, ...rest] = checkers.sort(
    (one, other) =>
      Number(other.usesTestlib) - Number(one.usesTestlib) ||
      Number(SOURCE.test(other.path)) - Number(SOURCE.test(one.path)),
  );
  const rival = rest.find((other) => SOURCE.test(other.path));
  if (rival)
    return { compare: contents.inPlaceOfChecker(path, 'its own checker', `is not the only one (${rival.path})`) };
  return ownChecker(contents, {
    path,
    what: 'its own checker',
    convention: usesTestlib ? 'testlib' : undefined,
    paths: [path],
  });
}
