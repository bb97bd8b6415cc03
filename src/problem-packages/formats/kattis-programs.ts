import { z } from 'zod';
import type { Contents } from '../contents.js';
import type { Draft } from '../draft.js';
import { type Checking, ownChecker, ownInteractor } from '../own-programs.js';
import { DOMJUDGE_INI, iniValue, PROBLEM_YAML, type Problem } from './kattis-settings.js';

export type Substitute = (text: string) => string;

const constantsSchema = z.object({
  constants: z
    .record(z.string(), z.union([z.string().max(1000), z.record(z.string(), z.string().max(1000))]))
    .default({}),
});
const MAX_SUBSTITUTIONS = 1000;
/** A source in one of Kattis's languages, or what could be an executable. Kattis passes over other loose files. */
const PROGRAM_FILE =
  /^[^.]+$|\.(?:c|cc|cpp|cxx|c\+\+|cl|cob|cs|exe|fs|go|hs|jar|java|js|kt|lisp|m|ml|pas|php|pl|py[23]?|rb|rs|sc|scala|sh|wasm)$/i;

/** Writes the problem's constants, as they are spelled, in place of `{{name}}` and `{{name.variant}}`. */
export async function readConstants(problem: Problem, contents: Contents): Promise<Substitute> {
  const { constants } = problem.constants
    ? await contents.yaml(PROBLEM_YAML, constantsSchema, 'text')
    : { constants: {} };
  const values = new Map(
    Object.entries(constants).flatMap(([name, given]) =>
      Object.entries(typeof given === 'string' ? { value: given } : given).map(
        ([variant, value]) => [`${name}.${variant}`, value] as const,
      ),
    ),
  );
  return (text) => {
    let count = 0;
    return text.replace(/\{\{(\w+)(?:\.(\w+))?\}\}/g, (sequence, name, variant = 'value') =>
      ++count > MAX_SUBSTITUTIONS ? sequence : (values.get(`${name}.${variant}`) ?? sequence),
    );
  };
}

/** The output validator, which is the interactor of an interactive problem. Nothing, if the default one is used. */
export async function ownValidator(
  { type, validation }: Problem,
  { ini, saysLegacy, substitute }: { ini: string; saysLegacy: boolean; substitute: Substitute },
  contents: Contents,
): Promise<Checking & Pick<Draft, 'interactor'>> {
  const folder = ['output_validator', 'output_validators'].find((name) => contents.hasFolder(name));
  const paths = [...contents.files.keys()].filter((path) => path.startsWith(`${folder}/`));
  const programs = new Set(
    paths
      .map((path) => path.split('/'))
      .flatMap(([, entry, inner]) => (inner !== undefined || PROGRAM_FILE.test(entry) ? entry : [])),
  );
  // Scripts that build and run it could do anything, and in the legacy folder each entry is a validator of its own.
  const isUsual =
    !paths.some((path) => /\/(?:build|run)$/.test(path)) && (folder === 'output_validator' || programs.size <= 1);
  const ifScoring = saysLegacy ? 'kattis-fixed-scores' : 'kattis-scoring';
  const scoring = validation.includes('score') ? 'kattis-score' : type.includes('scoring') ? ifScoring : 'kattis';
  const named = { convention: isUsual ? scoring : undefined, paths, substitute };
  if ([...type, ...validation].includes('interactive'))
    return { interactor: await ownInteractor(contents, { ...named, path: PROBLEM_YAML }) };
  // A legacy package uses the validators in its folder only if it says so.
  const isCalledFor = folder === 'output_validator' || (folder && !saysLegacy);
  const path = validation.includes('custom')
    ? PROBLEM_YAML
    : isCalledFor
      ? folder
      : iniValue(ini, 'special_compare') && DOMJUDGE_INI;
  return path
    ? ownChecker(contents, { ...named, path, what: 'its own output validator' })
    : { compare: contents.compare };
}
