import { z } from 'zod';
import type { Contents } from '../contents.js';
import type { Draft, DraftTest } from '../draft.js';
import { type Checking, ownChecker, ownInteractor, sourcesNamed } from '../own-programs.js';
import { needsFile, unsupported } from '../refusals.js';
import { codenameOf, readScoring, scoringKeys, TASK_YAML } from './cms-scoring.js';
import { nameSchema } from './subtasks.js';

const seconds = z.coerce.number().positive().optional();
const taskSchema = z.looseObject({
  ...scoringKeys,
  time_limit: seconds,
  timeout: seconds,
  infile: nameSchema.default('input.txt'),
  outfile: nameSchema.default('output.txt'),
  num_processes: z.number().default(1),
  user_io: z.string().optional(),
});
type Task = z.infer<typeof taskSchema>;

const OUTPUT_ONLY_KEYS = ['output_only', 'output_only_testcases'];

/** The format that CMS calls `italy_yaml`. */
export async function readCms(contents: Contents): Promise<Draft> {
  const task = await contents.yaml(TASK_YAML, taskSchema);
  const outputOnly = OUTPUT_ONLY_KEYS.find((key) => task[key]);
  if (outputOnly) throw unsupported(TASK_YAML, `the problem takes files of output, and no program (\`${outputOnly}\`)`);
  for (const key of ['memory_limit', 'memlimit']) if (key in task) contents.ignoreSetting(TASK_YAML, key);
  const { compare, ...programs } = await checkingOf(task, contents);
  const { members, groups } = await readScoring(task, contents);
  const tests = members.map(
    ({ number, ...scored }): DraftTest => ({
      name: codenameOf(number),
      ...scored,
      input: contents.require(`input/input${number}.txt`, TASK_YAML),
      answer: contents.require(`output/output${number}.txt`, TASK_YAML),
      compare,
    }),
  );
  const time = task.time_limit ?? task.timeout;
  return { tests, groups, ...programs, limits: { timeMs: time && 1000 * time } };
}

/** CMS sees only compiled programs. A repository has their sources in the same places. */
async function checkingOf(task: Task, contents: Contents): Promise<Checking & Pick<Draft, 'interactor'>> {
  const [grader] = sourcesNamed(contents, 'sol/grader', 'sol/stub');
  if (grader) contents.inPlaceOfChecker(grader, 'a grader that calls functions of the solution');
  const managers = sourcesNamed(contents, 'check/manager', 'cor/manager');
  if (managers.length > 0) {
    const [path] = managers;
    const isUsual = task.num_processes === 1 && task.user_io !== 'fifo_io';
    if (!isUsual)
      return { compare: contents.inPlaceOfChecker(path, 'a manager', 'talks through files, or to several runs') };
    if (contents.compare || !contents.runsPrograms) return { compare: contents.inPlaceOfChecker(path, 'a manager') };
    return { interactor: await ownInteractor(contents, { path, convention: 'cms', paths: managers }) };
  }
  const file = task.infile || task.outfile;
  if (file) throw needsFile(TASK_YAML, `${file}, as \`infile\` and \`outfile\` are not both ""`);
  const paths = sourcesNamed(contents, 'check/checker', 'cor/correttore');
  if (paths.length > 0)
    return ownChecker(contents, { path: paths[0], what: 'its own checker', convention: 'cms', paths });
  // A Makefile may build the checker from a source of any name.
  const other = [...contents.files.keys()].find((path) => /^(?:check|cor)\//.test(path));
  return {
    compare: other
      ? contents.inPlaceOfChecker(other, 'its own checker', 'is not named as CMS requires')
      : (contents.compare ?? { by: 'line-tokens' }),
  };
}
