import { Refusal } from '../../core/jobs/refusal.js';
import type { ProblemSummary } from '../../core/jobs/summary-schema.js';
import type { Plan } from '../../core/judge/plan.js';
import { CONVENTIONS } from '../../problem-packages/checkers/conventions.js';
import { ROLES } from '../../problem-packages/checkers/own-test.js';
import { type ProgramWarning, tryPrograms } from '../../problem-packages/checkers/trials.js';
import type { Package } from '../../problem-packages/read-package.js';
import { bytesIn } from '../bytes/movable.js';
import { COPIES_READ } from '../store/metered.js';
import type { TaskPool } from '../tasks/tasks.js';
import type { Caller } from './judge-problem.js';
import { type Draft, programNumber, readStoredTest } from './stored-test.js';

/**
 * Builds a problem's checker and interactor into the draft, which has its tests, and tries them on those.
 * @throws Refusal
 */
export async function storePrograms(
  { plan, programs, largestTestBytes }: Pick<Package, 'plan' | 'programs'> & { largestTestBytes: number },
  draft: Draft,
  pool: TaskPool,
  caller: Caller,
): Promise<{ storedBytes: number; warnings: ProgramWarning[] }> {
  const options = { ...caller, isPatient: true, heldBytes: bytesIn(programs) };
  const warnings: ProgramWarning[] = [];
  let storedBytes = 0;
  for (const role of ROLES) {
    const sources = programs[role];
    if (!sources) continue;
    const { bytes, ...built } = await pool.run({ kind: 'build', role, sources }, options);
    storedBytes += bytes.length;
    warnings.push(...built.warnings);
    caller.hold(options.heldBytes + bytes.length);
    await draft.add([{ number: programNumber(plan, role), bytes }]);
  }
  caller.hold(0);

  const loadBytes = COPIES_READ * (largestTestBytes + storedBytes);
  const tryOn = async (index: number): Promise<ProgramWarning | undefined> => {
    const about = {
      kind: 'trial',
      path: (programs.interactor ?? programs.checker)?.mains[0] as string,
      name: plan.tests[index].name,
    } as const;
    const load = async () => ({ ...about, ...(await readStoredTest(plan, index, draft.readFile)) });
    return (await pool.run(load, { ...options, heldBytes: 0, loadBytes })).warning;
  };
  return { storedBytes, warnings: [...warnings, ...(await tryPrograms(plan, tryOn))] };
}

/** What a summary says of how outputs are checked. */
export function shownChecking(plan: Plan): Pick<ProblemSummary, 'compare' | 'checker' | 'interactive'> {
  const program = plan.interactor ?? plan.checker;
  if (!program) return { compare: plan.compare };
  const checker = { language: program.language, protocol: CONVENTIONS[program.convention].protocol };
  return { checker, ...(plan.interactor && { interactive: true }) };
}

/** For a service with `CHECKERS=off`, which may have the problem from a time when that was on. */
export function refuseOwnPrograms({ checker, interactor }: Plan): void {
  if (!checker && !interactor) return;
  const [what, advice] = interactor
    ? ['an interactor', '']
    : ['its own checker', '. Give `compare` to judge without it, as with "compare": "tokens" beside "problem"'];
  throw new Refusal('unsupported_problem', `The problem has ${what}, and this service has CHECKERS=off${advice}`);
}
