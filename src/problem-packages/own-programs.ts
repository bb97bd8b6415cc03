import type { Comparison } from '../core/judge/comparison.js';
import type { Contents } from './contents.js';
import { type NamedProgram, type ProgramSources, readSources } from './program-sources.js';
import { unsupported } from './refusals.js';

/** How outputs are checked: by one of these. */
export interface Checking {
  compare?: Comparison;
  checker?: ProgramSources;
}

/** The package's checker, or the caller's comparison in its place. */
export async function ownChecker(contents: Contents, named: NamedProgram): Promise<Checking> {
  const checker = contents.compare || !contents.runsPrograms ? undefined : await readSources(contents, named);
  return typeof checker === 'object'
    ? { checker }
    : { compare: contents.inPlaceOfChecker(named.path, named.what, checker) };
}

/** No comparison can stand in for an interactor, since a solution's input comes from it. */
export async function ownInteractor(contents: Contents, named: Omit<NamedProgram, 'what'>): Promise<ProgramSources> {
  const what = 'an interactor';
  const interactor = contents.runsPrograms ? await readSources(contents, { ...named, what }) : 'cannot be run';
  if (typeof interactor === 'object') return interactor;
  throw unsupported(named.path, `the problem is interactive, and its interactor ${interactor}`);
}

/** The sources of a program that is known by its name without an ending, or else the file of just that name. */
export function sourcesNamed({ files }: Contents, ...stems: string[]): string[] {
  const named = [...files.keys()].filter((path) =>
    stems.some((stem) => path.startsWith(stem) && /^(?:\.[\w+]+)?$/.test(path.slice(stem.length))),
  );
  const sources = named.filter((path) => /\.(?:c|cc|cpp|cxx|C|py|wasm|pas|java|sh|rs|go)$/.test(path));
  return sources.length > 0 ? sources : named.filter((path) => stems.includes(path) || path.endsWith('.exe'));
}
