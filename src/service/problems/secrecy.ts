import type { Feedback } from '../../core/judge/feedback.js';
import type { Plan } from '../../core/judge/plan.js';
import type { Warning } from './limits.js';

/** Every test but a sample is taken to be secret. Under `full` feedback, `,[.,]` prints its input. */
export function secrecyWarnings({ tests }: Plan, feedback: Feedback | undefined): Warning[] {
  if (feedback || tests.every(({ isSample }) => isSample)) return [];
  const message =
    'A judging that sets no feedback will reveal the inputs and answers of the secret tests. Upload with feedback "samples" or "none" to hide them, or "full" to show them.';
  return [{ code: 'secret_tests_shown', message }];
}
