import { isFault, type Status } from '../core/engine/result.js';
import type { Judgement } from '../core/judge/judging.js';

export const EXIT_USAGE = 2;
export const EXIT_PROGRAM = 3;
/** What a shell reports for a command whose reader has gone. */
export const EXIT_BROKEN_PIPE = 141;

export function exitCodeForStatus(status: Status): number {
  return isFault(status) ? 1 : { ok: 0, step_limit: 4, time_limit: 5, output_limit: 6 }[status];
}

export const EXIT_CODES_HELP = `
Exit codes:
  0  the program ran to its end
  1  a fault, such as a cell off the tape, or a bound on threads, calls or memory
  2  an option or a file is not valid
  3  the program does not parse
  4  step limit     5  time limit     6  output limit`;

export function exitCodeFor(verdict: Judgement<unknown>['verdict']): number {
  if (verdict === 'accepted') return 0;
  // The package is at fault, and not the program.
  if (verdict === 'judge_error') return EXIT_USAGE;
  return verdict === 'compile_error' ? EXIT_PROGRAM : 1;
}

export const JUDGE_EXIT_CODES_HELP = `
A limit that the package sets replaces the default, and a flag replaces both.

Exit codes:
  0  accepted
  1  any other verdict
  2  an option, a file, the package or the reference is not valid, or the checker failed
  3  the program does not parse`;

export const SUBMIT_EXIT_CODES_HELP = `
Exit codes:
  0  accepted
  1  any other verdict
  2  an option or the file is not valid, or the service gave no verdict
  3  the program does not parse`;
