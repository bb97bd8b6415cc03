import { broken } from '../refusals.js';
import { type Entry, INIT_YML, type Patterns } from './dmoj-settings.js';
import { byCodeUnits } from './plain-names.js';
import { matchAll } from './python-patterns.js';

type Label = string | number;
type Pair = { in?: string; out?: string };

/** The path begins with the word or has it after a dot. Its last number is the case, and one before it the batch. */
const usualPattern = (word: string): string =>
  String.raw`(?=${word}|.*\.${word}).*?(?:(?<!\w)(?<batch>\d+)[^\d\s]+)?(?<case>\d+)[^\d\s]*$`;

/** The list of cases and batches that DMOJ makes from the names in an archive. */
export function matchEntries(paths: string[], patterns: Patterns): Entry[] {
  const entries = new Map<Label, Map<Label, Pair>>();
  const batches = new Set<Label>();
  for (const [role, key] of [
    ['in', 'input_format'],
    ['out', 'output_format'],
  ] as const) {
    const [matches] = matchAll([patterns[key] || usualPattern(role)], paths, INIT_YML, key);
    for (const [index, groups] of matches.entries()) {
      if (!groups) continue;
      if (groups.case === undefined) throw broken(INIT_YML, `${key} gives no case for ${paths[index]}`);
      const [label, entry] = [labelOf(groups.case), labelOf(groups.batch ?? groups.case)];
      if (groups.batch !== undefined) batches.add(entry);
      const cases = entries.get(entry) ?? new Map<Label, Pair>();
      const rival = cases.get(label)?.[role];
      if (rival) throw broken(rival, `and ${paths[index]} both match ${key} as case ${label}`);
      entries.set(entry, cases.set(label, { ...cases.get(label), [role]: paths[index] }));
    }
  }
  const { case_points: points = [] } = patterns;
  if (points.length > 0 && points.length < entries.size) {
    throw broken(INIT_YML, `case_points has ${points.length} numbers, for ${entries.size} cases and batches`);
  }
  return inOrder(entries).map(([label, cases], index) => {
    const pairs = inOrder(cases).map(([, pair]) => pair);
    const lone = pairs.find((pair) => pair.out === undefined);
    if (lone) throw broken(lone.in as string, 'is an input without an answer');
    return {
      ...(batches.has(label) ? { batched: pairs } : pairs[0]),
      ...(points.length > 0 && { points: points[index] }),
    };
  });
}

const labelOf = (text: string): Label => (/^\d+$/.test(text) ? Number(text) : text);

/** Words come before numbers. */
function inOrder<T>(map: Map<Label, T>): [Label, T][] {
  return [...map].sort(([one], [other]) => {
    if (typeof one === 'number') return typeof other === 'number' ? one - other : 1;
    return typeof other === 'number' ? -1 : byCodeUnits(one, other);
  });
}
