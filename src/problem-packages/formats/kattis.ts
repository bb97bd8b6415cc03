import type { z } from 'zod';
import type { CaseVerdict } from '../../core/judge/case-result.js';
import type { Comparison } from '../../core/judge/comparison.js';
import type { PlanGroup } from '../../core/judge/plan.js';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest, PackageLimits } from '../draft.js';
import { broken, unsupported } from '../refusals.js';
import { type DataCase, type DataFolder, isFolder, readData, withDescendants } from './kattis-data.js';
import { groupName, legacyRules, PASS_FAIL_RULES, scoringRules } from './kattis-groups.js';
import {
  defaultValidator,
  type GroupSettings,
  hasLegacyKeys,
  hasModernKeys,
  problemSchema,
} from './kattis-settings.js';

const PROBLEM_YAML = 'problem.yaml';
const DOMJUDGE_INI = 'domjudge-problem.ini';
const MIB = 1024 * 1024;
const LEGACY_SEVERITY: CaseVerdict[] = ['runtime_error', 'time_limit', 'step_limit', 'output_limit', 'wrong_answer'];

type Problem = z.infer<typeof problemSchema>;

export async function readKattis(contents: Contents): Promise<Draft> {
  const problem = await contents.yaml(PROBLEM_YAML, problemSchema);
  const ini = await contents.text(DOMJUDGE_INI);
  const saysLegacy = String(problem.problem_format_version ?? 'legacy').startsWith('legacy');
  refuseOtherKinds(problem, ini);
  const compare = replacedValidator(problem, ini, saysLegacy, contents) ?? contents.compare;
  const data = await readData(contents, saysLegacy);

  // The declared version does not tell which keys a package uses.
  const folders = withDescendants(data).filter(isFolder);
  const legacy = folders.find(({ settings }) => hasLegacyKeys(settings));
  const modern = folders.find(({ settings }) => hasModernKeys(settings));
  if (legacy && modern)
    throw unsupported(`${modern.settingsPath}`, `has scoring keys of 2025-09, and ${legacy.settingsPath} legacy ones`);
  const isLegacy = legacy !== undefined || (saysLegacy && !modern);
  const isScoring = problem.type.includes('scoring');
  if (modern && !isScoring)
    throw broken(`${modern.settingsPath}`, `has scoring keys, and the type in ${PROBLEM_YAML} is not scoring`);
  const rules = isLegacy ? legacyRules(data, isScoring) : isScoring ? scoringRules(data) : PASS_FAIL_RULES;

  const tests: DraftTest[] = [];
  const groups: PlanGroup[] = [];
  const visit = (node: DataFolder | DataCase, inherited: GroupSettings, flagsFrom: string, group?: string): void => {
    const settings = { ...inherited, ...node.settings };
    const flagsPath =
      node.settings.output_validator_args || node.settings.output_validator_flags ? `${node.settingsPath}` : flagsFrom;
    if (settings.args?.length)
      throw unsupported(`${node.settingsPath}`, 'a solution must read arguments, and Brainfuck has none');
    if (settings.static_validation_score)
      throw unsupported(`${node.settingsPath}`, 'the problem has a static validator, which cannot be run');
    if (isFolder(node)) {
      const own = rules.groupOf(node, settings);
      if (own) groups.push({ name: groupName(node), group, ...own });
      for (const child of node.children) visit(child, settings, flagsPath, own ? groupName(node) : group);
      return;
    }
    const { name, input, answer } = node;
    const isSample = name.startsWith('sample/');
    const flags = [
      ...problem.validator_flags,
      ...(settings.output_validator_args ?? settings.output_validator_flags ?? []),
    ];
    const points = rules.pointsOf(settings, isSample);
    tests.push({
      name,
      isSample: settings.full_feedback ?? isSample,
      points,
      group,
      input,
      answer,
      compare: compare ?? defaultValidator(flags, flagsPath),
    });
  };
  visit(data, {}, PROBLEM_YAML);
  return {
    tests,
    groups,
    severity: isLegacy ? LEGACY_SEVERITY : undefined,
    limits: await limitsOf(problem, ini, contents),
  };
}

const iniValue = (ini: string, key: string): string | undefined =>
  new RegExp(`^[ \\t]*${key}[ \\t]*=[ \\t]*['"]?([^'"\\s]+)`, 'm').exec(ini)?.[1];

function refuseOtherKinds({ type, validation, grading, scoring }: Problem, ini: string): void {
  const kind = [...type, ...validation].find(
    (word) => !['pass-fail', 'scoring', 'default', 'custom', 'score'].includes(word),
  );
  if (kind)
    throw unsupported(PROBLEM_YAML, `the problem is of the type ${kind}, which cannot be judged by input and answer`);
  if (iniValue(ini, 'special_run')) throw unsupported(DOMJUDGE_INI, 'the problem has its own program to run solutions');
  if ((grading.objective ?? scoring.objective) === 'min')
    throw unsupported(PROBLEM_YAML, 'a lower score is better, which is not supported');
  const key = ['accept_score', 'reject_score', 'on_reject'].find((name) => name in grading);
  if (key)
    throw unsupported(PROBLEM_YAML, `grading.${key} is no longer part of the format. Move it to data/testdata.yaml`);
}

function replacedValidator(
  { validation }: Problem,
  ini: string,
  saysLegacy: boolean,
  contents: Contents,
): Comparison | undefined {
  // A legacy package uses the validators in its folder only if it says so.
  const folders = saysLegacy ? ['output_validator'] : ['output_validator', 'output_validators'];
  const path = validation.includes('custom')
    ? PROBLEM_YAML
    : (folders.find((folder) => contents.hasFolder(folder)) ?? (iniValue(ini, 'special_compare') && DOMJUDGE_INI));
  return path ? contents.inPlaceOfChecker(path, 'its own output validator') : undefined;
}

/** The legacy format has no time limit, but its tools leave one in two other files. */
async function limitsOf({ limits }: Problem, ini: string, contents: Contents): Promise<PackageLimits> {
  const { time_limit, output, ...others } = limits;
  for (const key of Object.keys(others)) contents.ignoreSetting(PROBLEM_YAML, `the limit ${key}`);
  const left = (await contents.text('.timelimit')).trim();
  const [path, written] = left ? ['.timelimit', left] : [DOMJUDGE_INI, iniValue(ini, 'timelimit')];
  const seconds = time_limit ?? (written === undefined ? undefined : Number(written));
  if (seconds !== undefined && !(seconds > 0 && seconds < Infinity))
    throw broken(path, 'has a time limit that is no number of seconds');
  return { timeMs: seconds && seconds * 1000, outputBytes: output && output * MIB };
}
