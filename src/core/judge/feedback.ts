import { willAllocate } from '../memory/meter.js';
import type { CaseResult, CaseVerdict } from './case-result.js';

export const FEEDBACK_LEVELS = ['full', 'samples', 'none'] as const;
export type Feedback = (typeof FEEDBACK_LEVELS)[number];

/** What tells of a test's data, in a result and in its JSON. */
const REVEALING_KEYS = ['output', 'outputBase64', 'outputTruncated', 'difference'] as const;
type RevealingKey = (typeof REVEALING_KEYS)[number];

export type Shown<T> = Omit<T, RevealingKey> & Partial<Pick<T, RevealingKey & keyof T>>;

export function revealsData(feedback: Feedback, isSample = false): boolean {
  return feedback === 'full' || (feedback === 'samples' && isSample);
}

/** With these verdicts a message is a checker's, and may quote the test. */
const HIDDEN_MESSAGES: Partial<Record<CaseVerdict, string | undefined>> = {
  accepted: undefined,
  wrong_answer: undefined,
  judge_error: "The problem's checker failed, which says nothing about the program.",
};

/** The case without its output, its difference and a checker's words, unless they may be shown. */
export function withFeedback<T extends object>(result: T, feedback: Feedback, isSample = false): Shown<T> {
  if (revealsData(feedback, isSample)) return result;
  const shown: Partial<Record<RevealingKey | 'message', unknown>> & { verdict?: CaseVerdict } = { ...result };
  for (const key of REVEALING_KEYS) delete shown[key];
  if (shown.message && shown.verdict && shown.verdict in HIDDEN_MESSAGES)
    shown.message = HIDDEN_MESSAGES[shown.verdict];
  return shown as Shown<T>;
}

/** Gives a function for the results in order, which cuts their outputs so that together they fit the total. */
export function outputTrimmer(totalBytes: number): (result: CaseResult) => CaseResult {
  let bytesLeft = totalBytes;
  return (result) => {
    const keptBytes = Math.min(result.output.length, bytesLeft);
    bytesLeft -= keptBytes;
    if (keptBytes === result.output.length) return result;
    willAllocate(keptBytes);
    // A copy, because a view would keep the whole output alive.
    return { ...result, output: new Uint8Array(result.output.subarray(0, keptBytes)), outputTruncated: true };
  };
}
