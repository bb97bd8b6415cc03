import { MAX_POINTS } from '../../core/jobs/plan-schema.js';
import type { PlanGroup, Scoring } from '../../core/judge/plan.js';
import { broken, printable, unsupported } from '../refusals.js';
import { type DataFolder, isFolder, withDescendants } from './kattis-data.js';
import type { GroupSettings } from './kattis-settings.js';

/** How a version of the format makes groups of folders. `settings` has what the folder inherits too. */
export interface GroupRules {
  /** Undefined for a folder that only organises cases. */
  groupOf(folder: DataFolder, settings: GroupSettings): Omit<PlanGroup, 'name'> | undefined;
  pointsOf(settings: GroupSettings, isSample: boolean, group?: string): number;
}

export const groupName = ({ name }: DataFolder): string => printable(name) || 'data';
const pathOf = (folder: DataFolder): string => folder.settingsPath ?? `data/${folder.name}`;

const SCORINGS = new Map<string, Scoring>([
  ['sum', 'sum'],
  ['avg', 'average'],
  ['min', 'min'],
  ['max', 'max'],
]);
const VERDICT_FLAGS = ['worst_error', 'no_errors', 'first_error', 'always_accept'];

/** The most that a validator may give a test, and that its folder may score. */
function topOf({ range = [] }: GroupSettings): number {
  const top = Number(range[1]);
  if (top >= 0 && top <= MAX_POINTS) return top;
  throw unsupported('data/testdata.yaml', 'the validator gives the scores, and no `range` says what the most is');
}

/** Every folder is a group, which the default grader judges by its flags. */
export function legacyRules(data: DataFolder, isScoring: boolean, isScoredByValidator: boolean): GroupRules {
  const ignoresSample = data.settings.grader_flags?.includes('ignore_sample') && data.children.length > 1;
  return {
    pointsOf: (settings) => (isScoredByValidator ? topOf(settings) : isScoring ? (settings.accept_score ?? 1) : 1),
    groupOf(folder, settings) {
      const { grading, grader_flags: flags = [], on_reject, accept_score = 1, reject_score = 0 } = settings;
      if (grading === 'custom')
        throw unsupported(pathOf(folder), 'the problem has its own grader, which cannot be run');
      if (isScoring && (reject_score !== 0 || accept_score < 0)) {
        throw unsupported(pathOf(folder), 'a reject_score other than 0, or a negative accept_score, is not supported');
      }
      const verdictFlag = flags.findLast((flag) => VERDICT_FLAGS.includes(flag));
      const scoring = SCORINGS.get(flags.findLast((flag) => SCORINGS.has(flag)) ?? '');
      const isFrame = folder === data || (folder.name === 'secret' && folder.children.every(isFolder));
      return {
        ...(isScoring ? { scoring } : folder === data && { scoring: 'all-or-nothing', points: 1 }),
        ...(isScoredByValidator && settings.range && { maxPoints: topOf(settings) }),
        ...(on_reject !== 'continue' && { stopOnFailure: true }),
        ...(verdictFlag === 'first_error' && { firstFailureDecides: true }),
        ...(flags.includes('accept_if_any_accepted') && { accepts: 'any' }),
        ...(verdictFlag === 'always_accept' && { accepts: 'always' }),
        ...(ignoresSample && folder.name === 'sample' && { isIgnored: true }),
        ...((isFrame || !isScoring) && { isUnlisted: true }),
      };
    },
  };
}

/** One group for all, which ends at the first failure. */
export const PASS_FAIL_RULES: GroupRules = {
  pointsOf: () => 1,
  groupOf: ({ name }) =>
    name === '' ? { scoring: 'all-or-nothing', points: 1, stopOnFailure: true, isUnlisted: true } : undefined,
};

/** Since 2025-09 the groups are sample, secret, and the folders in secret that have settings. */
export function scoringRules(data: DataFolder, isScoredByValidator: boolean): GroupRules {
  const folders = withDescendants(data).filter(isFolder);
  const subgroups = new Set(folders.filter(({ name, settingsPath }) => settingsPath && /^secret\/[^/]+$/.test(name)));
  const nested = folders.find(({ name, settings }) => name.split('/').length > 2 && 'max_score' in settings);
  if (nested) throw unsupported(pathOf(nested), 'groups within groups are not supported with these keys');
  const stray = folders
    .find(({ name }) => name === 'secret')
    ?.children.find((child) => !subgroups.has(child as DataFolder));
  if (subgroups.size > 0 && stray) throw broken(`data/${stray.name}`, 'is in no group, while data/secret has groups');

  const ended = new Set<string>();
  /** By group. A validator's scores are in points, so then a test has its true worth. */
  const worths = new Map<string | undefined, number>();
  const groupOf = (folder: DataFolder): Omit<PlanGroup, 'name'> | undefined => {
    const isSecret = folder.name === 'secret';
    if (folder.name === 'sample') ended.add('sample');
    if (!isSecret && !subgroups.has(folder)) return folder.name === 'sample' ? {} : undefined;
    const {
      max_score: points = isSecret ? 100 : null,
      score_aggregation: aggregation = isSecret ? 'sum' : 'pass-fail',
    } = folder.settings;
    const required = [...new Set(folder.settings.require_pass)].filter((name) => name !== 'sample' || ended.has(name));
    const unknown = required.find((name) => !ended.has(name));
    if (unknown) throw broken(pathOf(folder), `require_pass names ${unknown}, which is not an earlier group`);
    if (!isSecret) ended.add(groupName(folder));
    const dependsOn = required.length > 0 ? required : undefined;
    if (isSecret && subgroups.size > 0 && aggregation !== 'pass-fail')
      return { scoring: aggregation, dependsOn, isUnlisted: true };
    if (points === null)
      throw unsupported(pathOf(folder), "has no max_score, so only the problem's own validator could score it");
    if (isScoredByValidator && aggregation !== 'pass-fail') {
      const cases = withDescendants(folder).filter((node) => !isFolder(node)).length;
      worths.set(groupName(folder), aggregation === 'sum' ? points / cases : points);
      return { points, dependsOn, scoring: aggregation };
    }
    return { points, dependsOn, ...(aggregation !== 'sum' && { scoring: 'all-or-nothing', stopOnFailure: true }) };
  };
  return { groupOf, pointsOf: (_, isSample, group) => (isSample ? 0 : (worths.get(group) ?? 1)) };
}
