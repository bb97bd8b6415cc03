import { z } from 'zod';
import { type Contents, checked } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import { type Checking, ownChecker, ownInteractor } from '../own-programs.js';
import { unsupported } from '../refusals.js';
import { INIT_YML, type Settings } from './dmoj-settings.js';

const MAX_ARGS_CHARACTERS = 10_000;
/** By `type`. */
const CONVENTIONS = new Map([
  ['default', 'dmoj'],
  ...['testlib', 'coci', 'peg'].map((type) => [type, `dmoj-${type}`] as const),
]);

const bridgedSchema = z.object({
  files: z.preprocess((value) => [value ?? []].flat(), z.array(z.string())),
  type: z.string().default('default'),
  flags: z.array(z.string().max(1000)).max(100).default([]),
  args_format_string: z.string().max(1000).optional(),
});

function bridged(key: string, setting: unknown) {
  const {
    files,
    type,
    flags,
    args_format_string: format,
  } = checked(INIT_YML, z.object({ [key]: bridgedSchema }), { [key]: setting })[key];
  // The conventions name the files without `_file`.
  const words = format?.match(/(?:[^\s"']|"[^"]*"|'[^']*')+/g);
  const programArgs = words?.map((word) => word.replace(/(["'])(.*?)\1/g, '$2').replaceAll('_file}', '}'));
  // Other flags choose the standard, warnings or optimisation, none of which changes a verdict.
  const defines = flags.flatMap((flag) => /^-D(\w.*)/.exec(flag)?.[1] ?? []);
  return { named: { path: INIT_YML, convention: CONVENTIONS.get(type), paths: files, defines }, programArgs };
}

/** A problem's own checker, which each case may give other arguments. */
export class DmojChecker {
  private known?: { key: string; checking: Checking };

  constructor(private readonly contents: Contents) {}

  get sources(): Draft['checker'] {
    return this.known?.checking.checker;
  }

  async forCase(name: string, args: unknown): Promise<Pick<DraftTest, 'compare' | 'programArgs'>> {
    const { contents } = this;
    const what = `its own checker (${name})`;
    if (contents.compare || !contents.runsPrograms) return { compare: contents.inPlaceOfChecker(INIT_YML, what) };
    const script = { path: INIT_YML, convention: name.endsWith('.py') ? 'dmoj-python' : undefined, paths: [name] };
    const { named, programArgs } =
      name === 'bridged'
        ? bridged('checker', args)
        : { named: script, programArgs: args ? [JSON.stringify(args)] : [] };
    if (String(programArgs).length > MAX_ARGS_CHARACTERS)
      contents.inPlaceOfChecker(INIT_YML, what, 'has too long arguments');
    const key = JSON.stringify(named);
    if (!this.known) {
      this.known = { key, checking: await ownChecker(contents, { ...named, what }) };
      if (Object.values(this.sources?.files ?? {}).some((bytes) => Buffer.from(bytes).includes('run_on_error')))
        contents.inPlaceOfChecker(INIT_YML, what, 'also judges runs that have failed (`run_on_error`)');
    }
    if (key !== this.known.key) contents.inPlaceOfChecker(INIT_YML, what, 'is not its only one');
    return { programArgs };
  }
}

/** Of the graders in Python, only those that are made for interaction are run. */
export async function dmojInteractor(
  { interactive, customJudge }: Settings,
  contents: Contents,
): Promise<Pick<Draft, 'interactor'> & Pick<DraftTest, 'programArgs'>> {
  if (customJudge !== undefined) {
    const source = await contents.files.get(customJudge)?.read();
    if (!contents.runsPrograms || !source?.includes('(InteractiveGrader)'))
      throw unsupported(INIT_YML, 'the problem has its own grader (`custom_judge`), which cannot be run');
    return {
      interactor: await ownInteractor(contents, { path: INIT_YML, convention: 'dmoj-python', paths: [customJudge] }),
    };
  }
  if (interactive === undefined) return {};
  if (!contents.runsPrograms)
    throw unsupported(INIT_YML, 'the problem is interactive (`interactive`), which cannot be run');
  const { named, programArgs } = bridged('interactive', interactive);
  return { interactor: await ownInteractor(contents, named), programArgs };
}
