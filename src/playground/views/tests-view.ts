import { byId, chosen, counted, grouped } from '../dom.js';
import type { Job, Verdict } from '../run/protocol.js';
import { startTask } from '../run/spawn.js';
import type { CompareBy, Setup, TestCase } from '../setup.js';
import { toast } from '../toast.js';
import { withLinks } from './advice-view.js';
import { CaseRow } from './case-row.js';

type Tab = 'input' | 'tests';
type Values = Pick<Setup, 'cases' | 'compare'>;

export interface TestsPage {
  job(): Job;
  onEdit(): void;
  debug(input: string, verdict: Verdict): void;
}

/** The test cases, which share a pane with the input. */
export class TestsView {
  private rows: CaseRow[] = [];
  private readonly compare = byId<HTMLSelectElement>('compare');
  private cancel: (() => void) | undefined;

  constructor(private readonly page: TestsPage) {
    byId('input-tabs').onchange = () => this.showTab(chosen(byId('input-tabs')) as Tab);
    byId('add-case').onclick = () => {
      const row = this.rowFor({ input: '', expectedOutput: '' });
      this.change([...this.rows, row]);
      row.root.querySelector('textarea')?.focus();
    };
    byId('run-tests').onclick = () => (this.cancel ? this.forget() : this.judge());
    this.compare.onchange = () => this.change(this.rows);
  }

  get values(): Values {
    const compare = this.compare.value as CompareBy;
    return {
      cases: this.rows.length > 0 ? this.rows.map(({ value }) => ({ ...value })) : undefined,
      compare: compare === 'lines' ? undefined : compare,
    };
  }

  set values({ cases = [], compare = 'lines' }: Values) {
    this.compare.value = compare;
    this.rows = cases.map((each) => this.rowFor({ ...each }));
    this.list();
    if (cases.length === 0) this.showTab('input');
  }

  showTab(tab: Tab): void {
    byId('panes').dataset.tab = tab;
    (byId('input-tabs').querySelector(`[value="${tab}"]`) as HTMLInputElement).checked = true;
  }

  /** Shows the cases, if there are any, and how many pass. */
  present(): void {
    if (this.rows.length === 0) return;
    this.showTab('tests');
    this.judge();
  }

  /** Drops the verdicts, because what they were about has changed. */
  forget(): void {
    this.cancel?.();
    for (const row of this.rows) row.show(undefined);
    this.conclude(this.rows.length > 0 ? counted(this.rows.length, 'case') : '');
  }

  private rowFor(value: TestCase): CaseRow {
    return new CaseRow(value, {
      onEdit: () => {
        this.forget();
        this.page.onEdit();
      },
      onDebug: ({ verdict }) => verdict && this.page.debug(value.input, verdict),
      onRemove: (row) => {
        const at = this.rows.indexOf(row);
        this.change(this.rows.toSpliced(at, 1));
        (this.rows[Math.min(at, this.rows.length - 1)]?.remove ?? byId('add-case')).focus();
        toast('Case removed.', { label: 'Undo', act: () => this.change(this.rows.toSpliced(at, 0, row)) });
      },
    });
  }

  private change(rows: CaseRow[]): void {
    this.rows = rows;
    this.list();
    this.page.onEdit();
  }

  private list(): void {
    byId('cases').replaceChildren(...this.rows.map(({ root }) => root));
    for (const [at, row] of this.rows.entries()) row.number = at + 1;
    byId('case-count').textContent = this.rows.length > 0 ? ` (${grouped(this.rows.length)})` : '';
    byId('case-heads').hidden = this.rows.length === 0;
    byId<HTMLButtonElement>('run-tests').disabled = this.rows.length === 0;
    this.forget();
  }

  private judge(): void {
    this.forget();
    const { rows } = this;
    const { cases = [], compare = 'lines' } = this.values;
    let done = 0;
    byId('tests-note').textContent = 'Running…';
    byId('run-tests').textContent = 'Stop';
    this.cancel = startTask({ kind: 'judge', ...this.page.job(), cases, compare }, (news) => {
      if ('verdict' in news) rows[done++].show(news.verdict);
      if (!('done' in news)) return;
      const passed = rows.filter(({ verdict }) => verdict?.verdict === 'accepted').length;
      this.conclude(news.refusal ? 'Not run' : `${grouped(passed)} of ${grouped(rows.length)} passed`);
      if (!news.refusal) byId('tests-note').dataset.tone = passed === rows.length ? 'good' : 'bad';
      byId('tests-refusal').replaceChildren(...withLinks(news.refusal?.message ?? ''));
    });
  }

  private conclude(note: string): void {
    this.cancel = undefined;
    byId('tests-note').textContent = note;
    byId('tests-note').dataset.tone = 'none';
    byId('tests-refusal').textContent = '';
    byId('run-tests').textContent = 'Run tests';
  }
}
