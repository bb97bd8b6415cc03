import { type Client, ClientError, type ListedSubmission, type SubmissionList } from '../../client/index.js';
import { STATES } from '../../core/jobs/submission-terms.js';
import { byId, element, grouped } from '../../playground/dom.js';
import { clockTime, titleOf } from '../words.js';
import { FilterForm } from './filter-form.js';
import { cell, standing, update } from './parts.js';

const PAGE = 25;
const SHOWN_ID_CHARACTERS = 8;

export interface ListActions {
  /** Another filter or page is wanted. */
  onChange(): void;
  onOpen(id: string): void;
}

/** The key's submissions, a page at a time. */
export class ListView {
  private readonly form: FilterForm;
  /** The `after` of each page up to the one that is shown, but for the first. */
  private cursors: string[] = [];
  private next: string | undefined;

  constructor(private readonly actions: ListActions) {
    this.form = new FilterForm(() => this.turnTo([]));
    byId('newer').onclick = () => this.turnTo(this.cursors.slice(0, -1));
    byId('older').onclick = () => {
      if (this.next) this.turnTo([...this.cursors, this.next]);
    };
  }

  /** A refusal of the filter, or of lists as such, is shown in the list's place. Any other is the whole page's. */
  async refresh(client: Client, signal: AbortSignal): Promise<void> {
    try {
      const page = await client.page({ ...this.form.filter, limit: PAGE, after: this.cursors.at(-1) }, { signal });
      this.show(page.submissions, describe(page.counts), page.next);
    } catch (error) {
      if (!(error instanceof ClientError) || !(error.status === 400 || error.status === 401)) throw error;
      this.show([], error.message);
    }
  }

  private turnTo(cursors: string[]): void {
    [this.cursors, this.next] = [cursors, undefined];
    this.actions.onChange();
  }

  private show(submissions: ListedSubmission[], note: string, next?: string): void {
    this.next = next;
    update(
      byId('submissions'),
      submissions.map((each) => this.row(each)),
    );
    byId('counts').textContent = note;
    byId<HTMLButtonElement>('newer').disabled = this.cursors.length === 0;
    byId<HTMLButtonElement>('older').disabled = next === undefined;
  }

  private row(submission: ListedSubmission): HTMLElement {
    const { id, createdAt, problem = '', priority, labels = {} } = submission;
    const open = Object.assign(element('button', 'link', id.slice(0, SHOWN_ID_CHARACTERS)), { title: id });
    open.onclick = () => this.actions.onOpen(id);
    const chips = Object.entries(labels).map(([name, value]) => {
      const chip = Object.assign(element('button', 'chip', `${name}:${value}`), { title: 'Filter by this label' });
      chip.onclick = () => this.form.addLabel(name, value);
      return chip;
    });
    return element(
      'tr',
      '',
      cell('', open),
      cell('faint time', clockTime(new Date(createdAt))),
      cell('', problem),
      cell(priority === 'high' ? '' : 'faint', titleOf(priority)),
      cell('', standing(submission)),
      cell('', element('span', 'chips', ...chips)),
    );
  }
}

function describe(counts: SubmissionList['counts']): string {
  const parts = STATES.filter((state) => counts[state] > 0).map((state) => `${grouped(counts[state])} ${state}`);
  if (parts.length === 0) return counts.capped ? 'None of the newest matches' : 'No submission matches';
  return `${counts.capped ? 'At least ' : ''}${parts.join(', ')}`;
}
