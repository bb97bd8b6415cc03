import { basename } from 'node:path/posix';
import { broken, printable } from './refusals.js';

const MAX_LISTED_CHARACTERS = 350;

/**
 * The one problem of a package, or the one that `pick` names: by its name, the last part of that, or its number from 1.
 * @throws Refusal with the names.
 */
export function pickProblem<Problem extends { path: string; name: string }>(
  problems: Problem[],
  pick?: string,
): Problem {
  if (pick === undefined && problems.length === 1) return problems[0];
  const names = printable(
    problems.map(({ name }) => JSON.stringify(printable(name, 80))).join(', '),
    MAX_LISTED_CHARACTERS,
  );
  if (pick === undefined) {
    const [{ path: first }, { path }] = problems;
    const other = path === first ? 'has several problems' : `is of another problem than ${first}`;
    throw broken(path, `${other}. Choose one of the ${problems.length} with \`pick\`: ${names}`);
  }
  const wanted = pick.trim().replace(/\/$/, '');
  const exactly = problems.filter(({ name }) => name === wanted);
  const matches = exactly.length > 0 ? exactly : problems.filter(({ name }) => basename(name) === wanted);
  if (matches.length > 1)
    throw broken('`pick`', `${matches.length} problems are named ${wanted}. Give its whole path, or its number`);
  // Where the names are numbers, one that is not among them is a mistake.
  const byNumber = problems.every(({ name }) => /^\d+$/.test(basename(name)))
    ? undefined
    : problems[Number(wanted) - 1];
  const picked = matches[0] ?? byNumber;
  if (!picked) throw broken('`pick`', `the package has no problem ${wanted}. It has ${names}`);
  return picked;
}
