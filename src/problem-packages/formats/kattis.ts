import type { CaseVerdict } from '../../core/judge/case-result.js';
import type { PlanGroup } from '../../core/judge/plan.js';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest, PackageLimits } from '../draft.js';
import { broken, unsupported } from '../refusals.js';
import { type DataCase, type DataFolder, isFolder, readData, withDescendants } from './kattis-data.js';
import { groupName, legacyRules, PASS_FAIL_RULES, scoringRules } from './kattis-groups.js';
import { ownValidator, readConstants } from './kattis-programs.js';
import {
  DOMJUDGE_INI,
  defaultValidator,
  type GroupSettings,
  hasLegacyKeys,
  hasModernKeys,
  iniValue,
  PROBLEM_YAML,
  type Problem,
  problemSchema,
  settingsForAllGroups,
} from './kattis-settings.js';

const MIB = 1024 * 1024;
const LEGACY_SEVERITY: CaseVerdict[] = ['runtime_error', 'time_limit', 'step_limit', 'output_limit', 'wrong_answer'];

export async function readKattis(contents: Contents): Promise<Draft> {
  const problem = await contents.yaml(PROBLEM_YAML, problemSchema);
  const ini = await contents.text(DOMJUDGE_INI);
  const saysLegacy = String(problem.problem_format_version ?? 'legacy').startsWith('legacy');
  refuseOtherKinds(problem, ini, contents);
  const substitute = await readConstants(problem, contents);
  const { compare, ...programs } = await ownValidator(problem, { ini, saysLegacy, substitute }, contents);
  const convention = (programs.checker ?? programs.interactor)?.convention;
  const data = await readData(contents, saysLegacy, substitute);

  const folders = withDescendants(data).filter(isFolder);
  for (const { settings } of folders) Object.assign(settings, settingsForAllGroups(problem));
  // The declared version does not tell which keys a package uses.
  const legacy = folders.find(({ settings }) => hasLegacyKeys(settings));
  const modern = folders.find(({ settings }) => hasModernKeys(settings));
  if (legacy && modern)
    throw unsupported(
      `${modern.settingsPath}`,
      `has scoring keys of 2025-09, and ${legacy.settingsPath ?? PROBLEM_YAML} legacy ones`,
    );
  const isLegacy = legacy !== undefined || (saysLegacy && !modern);
  const isScoring = problem.type.includes('scoring');
  if (modern && !isScoring)
    throw broken(`${modern.settingsPath}`, `has scoring keys, and the type in ${PROBLEM_YAML} is not scoring`);
  const isScoredByValidator = isScoring && (convention === 'kattis-score' || convention === 'kattis-scoring');
  const modernRules = () => (isScoring ? scoringRules(data, isScoredByValidator) : PASS_FAIL_RULES);
  const rules = isLegacy ? legacyRules(data, isScoring, isScoring && convention === 'kattis-score') : modernRules();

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
    const points = rules.pointsOf(settings, isSample, group);
    tests.push({
      name,
      isSample: settings.full_feedback ?? isSample,
      points,
      group,
      input,
      answer,
      ...(convention ? { programArgs: flags } : { compare: compare ?? defaultValidator(flags, flagsPath) }),
    });
  };
  visit(data, {}, PROBLEM_YAML);
  return {
    tests,
    groups,
    ...programs,
    severity: isLegacy ? LEGACY_SEVERITY : undefined,
    limits: await limitsOf(problem, ini, contents),
  };
}

function refuseOtherKinds(
  { type, validation, grading, scoring }: Problem,
  ini: string,
  { runsPrograms }: Contents,
): void {
  const known = ['pass-fail', 'scoring', 'default', 'custom', 'score', ...(runsPrograms ? ['interactive'] : [])];
  const kind = [...type, ...validation].find((word) => !known.includes(word));
  if (kind)
    throw unsupported(PROBLEM_YAML, `the problem is of the type ${kind}, which cannot be judged by input and answer`);
  if (iniValue(ini, 'special_run')) throw unsupported(DOMJUDGE_INI, 'the problem has its own program to run solutions');
  if ((grading.objective ?? scoring.objective) === 'min')
    throw unsupported(PROBLEM_YAML, 'a lower score is better, which is not supported');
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
