import type { Plan } from '../../core/judge/plan.js';
import { ownTestOf, ROLES, type Role } from '../../problem-packages/checkers/own-test.js';
import type { TestFile } from '../store/problem-store.js';
import type { StoredTest } from '../tasks/tasks.js';
import { fileNumbers } from './rules.js';

export type ReadFile = (number: number) => Promise<Uint8Array>;

/** A revision in the store that no id names yet. */
export interface Draft {
  add(files: TestFile[]): Promise<void>;
  readFile: ReadFile;
}

/** A problem's checker and interactor follow its tests in the store. This is part of the stored format. */
export function programNumber({ tests }: Plan, role: Role): number {
  return 2 * tests.length + ROLES.indexOf(role);
}

export async function readStoredTest(plan: Plan, index: number, readFile: ReadFile): Promise<StoredTest> {
  const read = (role: Role) => plan[role] && readFile(programNumber(plan, role));
  const [[input, expected], checker, interactor] = await Promise.all([
    Promise.all(fileNumbers(index).map(readFile)),
    read('checker'),
    read('interactor'),
  ]);
  return { input, expected, own: ownTestOf(plan, index, { checker, interactor }) };
}
