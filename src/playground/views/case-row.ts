import type { CaseVerdict } from '../../core/judge/case-result.js';
import { counted, element, VERBATIM } from '../dom.js';
import type { Verdict } from '../run/protocol.js';
import type { TestCase } from '../setup.js';
import { withLinks } from './advice-view.js';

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

const MAX_ROWS = 8;

export interface CaseActions {
  onEdit(): void;
  onDebug(row: CaseRow): void;
  onRemove(row: CaseRow): void;
}

/** One test case: its two texts, and its verdict. */
export class CaseRow {
  readonly root: HTMLElement;
  readonly remove = element('button', 'quiet', '×');
  verdict: Verdict | undefined;
  private readonly headline = element('strong', '');
  private readonly detail = element('span', 'detail');
  private readonly debug = element('button', '', 'Debug');
  private readonly label = element('span', 'number');
  private readonly fields: HTMLTextAreaElement[];

  /** `value` is not read back from the fields, which would change its carriage returns. */
  constructor(
    readonly value: TestCase,
    actions: CaseActions,
  ) {
    this.fields = (['input', 'expectedOutput'] as const).map((key) => {
      const made = element('textarea', '');
      for (const attribute of Object.entries(VERBATIM)) made.setAttribute(...attribute);
      const fit = (): number => (made.rows = Math.min(made.value.split('\n', MAX_ROWS).length, MAX_ROWS));
      made.value = value[key];
      made.placeholder = 'Empty';
      made.oninput = () => {
        value[key] = made.value;
        fit();
        actions.onEdit();
      };
      fit();
      return made;
    });
    this.remove.onclick = () => actions.onRemove(this);
    this.debug.onclick = () => actions.onDebug(this);
    const outcome = element('p', 'outcome', element('span', '', this.headline, ' ', this.detail), this.debug);
    this.root = element('li', 'case', this.label, ...this.fields, this.remove, outcome);
    this.show(undefined);
  }

  set number(number: number) {
    this.label.textContent = String(number);
    this.fields[0].ariaLabel = `Input of case ${number}`;
    this.fields[1].ariaLabel = `Expected output of case ${number}`;
    this.remove.ariaLabel = this.remove.title = `Remove case ${number}`;
  }

  show(verdict: Verdict | undefined): void {
    this.verdict = verdict;
    this.root.dataset.tone = !verdict ? 'none' : verdict.verdict === 'accepted' ? 'good' : 'bad';
    this.headline.textContent = !verdict ? '' : verdict.endless ? 'Endless loop' : NAMES[verdict.verdict];
    this.detail.replaceChildren(...(verdict ? explain(verdict) : []));
    this.debug.hidden = !verdict || verdict.verdict === 'accepted';
  }
}

function explain({ difference, message, steps }: Verdict): (Node | string)[] {
  if (!difference) return message ? withLinks(message) : [`in ${counted(steps, 'step')}`];
  const { line, column, expected, actual } = difference;
  return [`at line ${line}, column ${column}: expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}`];
}
