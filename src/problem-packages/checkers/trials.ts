import type { Plan } from '../../core/judge/plan.js';

export interface ProgramWarning {
  code: 'checker';
  message: string;
}

const TRIALS_MS = 20_000;

/**
 * Tries the plan's checker on its tests in their order, for as long as an upload can wait. Only the first warning is kept.
 * An interactor is tried on the first test. A checker that follows it reads its log, so there is nothing to try that on.
 */
export async function tryPrograms(
  { tests, checker, interactor }: Plan,
  tryOn: (index: number) => Promise<ProgramWarning | undefined>,
): Promise<ProgramWarning[]> {
  const checked = interactor ? [0] : [...tests.keys()].filter((index) => checker && !tests[index].compare);
  const untilMs = performance.now() + TRIALS_MS;
  const warnings: ProgramWarning[] = [];
  for (const [done, index] of checked.entries()) {
    if (performance.now() > untilMs) {
      const message = `The checker was tried on only ${done} of ${checked.length} tests, which took ${TRIALS_MS / 1000} s.`;
      return [...warnings, { code: 'checker', message }];
    }
    const warning = await tryOn(index);
    if (warning) warnings[0] ??= warning;
  }
  return warnings;
}
