import { z } from 'zod';
import type { PlanGroup, Scoring } from '../../core/judge/plan.js';
import { type Contents, checked } from '../contents.js';
import { broken, unsupported } from '../refusals.js';
import { matchAll } from './python-patterns.js';
import { FULL_SCORE, pointsSchema, subtaskName } from './subtasks.js';

export const TASK_YAML = 'task.yaml';
const GEN = 'gen/GEN';
const PARAMETERS = 'score_type_parameters';

export const scoringKeys = {
  n_input: z.coerce.number().int().min(0).optional(),
  total_value: pointsSchema.default(FULL_SCORE),
  score_type: z.string().optional(),
  [PARAMETERS]: z.unknown().optional(),
};
type Task = z.infer<z.ZodObject<typeof scoringKeys>>;

/** A subtask's tests are the next so many, those that a pattern matches, or those that are listed. */
const selection = z.union([z.int().min(0), z.string().max(1000), z.array(z.string())]);
const subtaskSchema = z.preprocess(
  (value) => (Array.isArray(value) ? { max_score: value[0], testcases: value[1] } : value),
  z.object({ max_score: pointsSchema, testcases: selection }),
);
type Subtask = z.infer<typeof subtaskSchema>;

interface Scored {
  /** A test is here once for each subtask that has it. */
  members: { number: number; points?: number; group?: string }[];
  groups?: PlanGroup[];
}

const SCORINGS = new Map<string, Scoring>([
  ['GroupMin', 'min'],
  ['GroupMul', 'product'],
]);

export const codenameOf = (number: number): string => String(number).padStart(3, '0');

export async function readScoring(task: Task, contents: Contents): Promise<Scored> {
  const { n_input: count, score_type: type } = task;
  if (type !== undefined && count !== undefined && PARAMETERS in task) {
    const parameters = <T>(schema: z.ZodType<T>): T =>
      checked(TASK_YAML, z.object({ [PARAMETERS]: schema }), task)[PARAMETERS];
    if (type === 'Sum') return summed(count, parameters(pointsSchema), contents);
    const scoring = SCORINGS.get(type);
    if (!scoring) throw unsupported(TASK_YAML, `the score_type ${type} is not supported`);
    return grouped(count, parameters(z.array(subtaskSchema).max(contents.bounds.tests)), scoring, contents);
  }
  if (type !== undefined) contents.ignoreSetting(TASK_YAML, `score_type, without n_input and ${PARAMETERS},`);
  if (!contents.files.has(GEN)) {
    if (count === undefined) throw broken(TASK_YAML, `has no n_input, and there is no ${GEN} that lists the tests`);
    return summed(count, task.total_value / count, contents);
  }
  const { listed, subtasks } = parseGen(await contents.text(GEN));
  if (count !== undefined && count !== listed) throw broken(GEN, `lists ${listed} tests, and n_input is ${count}`);
  return subtasks.length > 0
    ? grouped(listed, subtasks, 'min', contents)
    : summed(listed, task.total_value / listed, contents);
}

function parseGen(text: string): { listed: number; subtasks: Subtask[] } {
  const subtasks: { max_score: number; testcases: number }[] = [];
  let listed = 0;
  for (const line of text.split('\n').map((each) => each.trim())) {
    const points = /^#\s*ST:(.*)/.exec(line)?.[1].trim();
    if (points !== undefined) {
      if (!/^\d{1,9}$/.test(points)) throw broken(GEN, `has a subtask of "${points}" points, which is no whole number`);
      if (subtasks.length === 0 && listed > 0) throw broken(GEN, 'has tests before its first subtask');
      subtasks.push({ max_score: Number(points), testcases: 0 });
    } else if (/^(?:[^#]|#\s*COPY:)/.test(line)) {
      listed++;
      if (subtasks.length > 0) subtasks[subtasks.length - 1].testcases++;
    }
  }
  return { listed, subtasks };
}

function summed(count: number, points: number, contents: Contents): Scored {
  contents.requireRoomFor(count);
  return { members: Array.from({ length: count }, (_, number) => ({ number, points })) };
}

function grouped(count: number, subtasks: Subtask[], scoring: Scoring, contents: Contents): Scored {
  contents.requireRoomFor(count);
  const numbers = Array.from({ length: count }, (_, number) => number);
  const patterns = subtasks.flatMap(({ testcases }) => (typeof testcases === 'string' ? testcases : []));
  const matches = matchAll(patterns, numbers.map(codenameOf), TASK_YAML, PARAMETERS);
  let next = 0;
  const select = ({ testcases }: Subtask): number[] => {
    if (Array.isArray(testcases)) return testcases.map(Number);
    const matched = typeof testcases === 'string' ? matches.shift() : undefined;
    if (matched) return numbers.filter((number) => matched[number]);
    next += Number(testcases);
    return numbers.slice(next - Number(testcases), next);
  };
  const scored: Required<Scored> = { members: [], groups: [] };
  for (const [index, subtask] of subtasks.entries()) {
    const [group, selected] = [subtaskName(index + 1), select(subtask)];
    if (selected.length === 0 && subtask.max_score === 0) continue;
    if (selected.length === 0) throw broken(TASK_YAML, `${group} has no tests`);
    contents.requireRoomFor(scored.members.length + selected.length);
    scored.members.push(...selected.map((number) => ({ number, group })));
    scored.groups.push({ name: group, scoring, points: subtask.max_score });
  }
  return scored;
}
