import type { CaseVerdict } from '../../core/judge/case-result.js';
import { counted, element } from '../dom.js';
import type { Verdict } from '../run/protocol.js';
import type { TestCase } from '../setup.js';
import { withLabels } from './status-view.js';

const NAMES: Record<CaseVerdict, string> = {
  accepted: 'Accepted',
  wrong_answer: 'Wrong answer',
  step_limit: 'Step limit',
  time_limit: 'Time limit',
  output_limit: 'Output limit',
  runtime_error: 'Runtime error',
  judge_error: 'Judge error',
  skipped: 'Skipped',
};

export interface CaseActions {
  onEdit(): void;
  onDebug(row: CaseRow): void;
  onRemove(row: CaseRow): void;
}

/** One test case: its two texts, and its verdict. */
export class CaseRow {
  readonly root: HTMLElement;
  verdict: Verdict | undefined;
  private readonly headline = element('strong', '');
  private readonly detail = element('span', 'detail');
  private readonly debug = element('button', '', 'Debug');

  /** `value` is not read back from the fields, which would change its carriage returns. */
  constructor(
    readonly value: TestCase,
    actions: CaseActions,
  ) {
    const field = (key: keyof TestCase, label: string): HTMLElement => {
      const made = Object.assign(element('textarea', ''), {
        value: value[key],
        placeholder: label,
        spellcheck: false,
        rows: 1,
      });
      made.ariaLabel = `${label} of the case`;
      made.oninput = () => {
        value[key] = made.value;
        actions.onEdit();
      };
      return made;
    };
    const remove = element('button', 'quiet', '×');
    remove.ariaLabel = remove.title = 'Remove the case';
    remove.onclick = () => actions.onRemove(this);
    this.debug.onclick = () => actions.onDebug(this);
    const outcome = element('p', 'outcome', element('span', '', this.headline, ' ', this.detail), this.debug);
    this.root = element(
      'li',
      'case',
      field('input', 'Input'),
      field('expectedOutput', 'Expected output'),
      remove,
      outcome,
    );
    this.show(undefined);
  }

  show(verdict: Verdict | undefined): void {
    this.verdict = verdict;
    this.root.dataset.tone = !verdict ? 'none' : verdict.verdict === 'accepted' ? 'good' : 'bad';
    this.headline.textContent = verdict ? NAMES[verdict.verdict] : '';
    this.detail.textContent = verdict ? explain(verdict) : '';
    this.debug.hidden = !verdict || verdict.verdict === 'accepted';
  }
}

function explain({ difference, message, steps }: Verdict): string {
  if (!difference) return message ? withLabels(message) : `in ${counted(steps, 'step')}`;
  const { line, column, expected, actual } = difference;
  return `at line ${line}, column ${column}: expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}`;
}
