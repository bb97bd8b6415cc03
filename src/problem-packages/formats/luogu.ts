import { z } from 'zod';
import type { Contents } from '../contents.js';
import type { Draft } from '../draft.js';
import { broken } from '../refusals.js';
import { readPlain } from './plain.js';
import { FULL_SCORE, ignoreOtherKeys, largestLimit, pointsSchema, subtaskName, withSharedPoints } from './subtasks.js';

const USUAL_TIME_MS = 1000;

const testSchema = z.looseObject({
  timeLimit: z.number().positive().optional(),
  score: pointsSchema.optional(),
  subtaskId: z.int().min(0).optional(),
});

/** Plain tests and a testlib checker, with settings by the name of each test's input or answer. */
export async function readLuogu(contents: Contents): Promise<Draft> {
  const path = contents.files.has('config.yml') ? 'config.yml' : 'config.yaml';
  const config = new Map(Object.entries(await contents.yaml(path, z.record(z.string(), testSchema))));
  const byFile = new Map([...config].map(([name, settings]) => [contents.require(name, path), settings]));
  for (const settings of config.values()) ignoreOtherKeys(settings, Object.keys(testSchema.shape), path, contents);
  contents.files.delete(path);
  const { tests, checker } = await readPlain(contents);
  const used = new Set(tests.flatMap(({ input, answer }) => [input, answer]));
  const stray = [...byFile.keys()].find((file) => !used.has(file));
  if (stray) throw broken(stray.path, `is of no test, and ${path} has settings for it`);

  const settings = tests.map(({ input, answer }) => ({
    ...(answer && byFile.get(answer)),
    ...(input && byFile.get(input)),
  }));
  const points = withSharedPoints(
    settings.map(({ score }) => score),
    FULL_SCORE,
  );
  const ids = [...new Set(settings.map(({ subtaskId = 0 }) => subtaskId))].sort((one, other) => one - other);
  const hasSubtasks = settings.some(({ subtaskId }) => subtaskId !== undefined);
  if (hasSubtasks && ids.length < tests.length) {
    const message = `${path}: Luogu keeps outside the package how a subtask's scores are combined. They are added up.`;
    contents.warnings.add('ignored_setting', message);
  }
  const times = settings.map(({ timeLimit = USUAL_TIME_MS }) => timeLimit);
  return {
    tests: tests.map((test, at) => ({
      ...test,
      points: points[at],
      group: hasSubtasks ? subtaskName(settings[at].subtaskId ?? 0) : undefined,
    })),
    groups: hasSubtasks ? ids.map((id) => ({ name: subtaskName(id) })) : undefined,
    checker,
    limits: { timeMs: largestLimit(times, 'timeLimit', path, contents) },
  };
}
