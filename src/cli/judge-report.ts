import type { CaseResult } from '../core/judge/case-result.js';
import type { Judgement } from '../core/judge/judging.js';
import { quoted } from '../core/judge/quoted.js';
import { describeFault } from './diagnostics.js';
import { printable } from './excerpt.js';
import type { ProgramFile } from './program-file.js';

const VERDICT_WIDTH = 'runtime_error'.length;
const MAX_NAME_WIDTH = 40;
/** With these verdicts a message is not about a place in the program. */
const BY_CHECKER = ['accepted', 'wrong_answer', 'judge_error'];

const widthOf = (named: readonly { name: string }[]): number =>
  Math.min(
    MAX_NAME_WIDTH,
    named.reduce((most, { name }) => Math.max(most, name.length), 0),
  );

/** Gives a function for the results in order. The first of each verdict is explained below its line. */
export function caseDescriber(
  tests: readonly { name: string }[],
  file: ProgramFile,
): (result: Omit<CaseResult, 'output'>) => string {
  const width = widthOf(tests);
  const explained = new Set<string>();
  return ({ name, verdict, steps, timeMs, credit, difference, position, message = '' }) => {
    const start = `${printable(name).padEnd(width)}  ${verdict.padEnd(VERDICT_WIDTH)}`;
    if (verdict === 'skipped') return `${start}  ${printable(message).replace('stopOnFailure', '--stop-on-failure')}\n`;
    const share =
      credit !== undefined && credit > 0 && credit < 1 ? `  ${Number((100 * credit).toFixed(1))}% right` : '';
    const lines = [`${start}  ${String(steps).padStart(12)} steps  ${timeMs.toFixed(1).padStart(7)} ms${share}`];
    if (!explained.has(verdict) && difference) {
      lines.push(
        `  The output differs at line ${difference.line}, column ${difference.column}:`,
        `  expected ${quoted(difference.expected)}`,
        `  actual   ${quoted(difference.actual)}`,
      );
    } else if (!explained.has(verdict) && message) {
      lines.push(
        (BY_CHECKER.includes(verdict) ? message : describeFault(file, position, message)).replace(/^/gm, '  '),
      );
    }
    explained.add(verdict);
    return `${lines.join('\n')}\n`;
  };
}

export function describeJudgement(judgement: Judgement<unknown>, file: ProgramFile): string {
  const { verdict, passed, total, score, maxScore, groups = [], position, message } = judgement;
  if (position) return describeFault(file, position, `${verdict}: ${message}`);
  const width = widthOf(groups);
  const points = (value: number): number => Number(value.toFixed(4));
  return [
    '',
    ...groups.map(
      (group) =>
        `Group ${printable(group.name).padEnd(width)}  ${group.verdict.padEnd(VERDICT_WIDTH)}  ${points(group.score)} of ${points(group.maxScore)}`,
    ),
    `${verdict}: ${passed} of ${total} tests passed, score ${points(score)} of ${points(maxScore)}`,
  ].join('\n');
}
