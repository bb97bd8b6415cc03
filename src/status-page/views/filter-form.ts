import type { Filter } from '../../client/index.js';
import { STATES } from '../../core/jobs/submission-terms.js';
import { CASE_VERDICTS } from '../../core/judge/case-result.js';
import { byId, element } from '../../playground/dom.js';
import { titleOf } from '../words.js';

/** The filter of the list. It changes when a choice is made or a text is entered, and not while one is typed. */
export class FilterForm {
  filter: Filter = {};
  private readonly labels = new Map<string, string>();
  private readonly label = byId<HTMLInputElement>('label');

  constructor(private readonly onChange: () => void) {
    const choices = { state: STATES, verdict: [...CASE_VERDICTS, 'compile_error'] };
    for (const [id, names] of Object.entries(choices))
      byId(id).append(...names.map((name) => new Option(titleOf(name), name)));
    for (const id of ['state', 'verdict', 'problem']) byId(id).onchange = () => this.apply();
    Object.assign(this.label, { pattern: '[^:]+:.*', title: 'A name, a colon and a value, such as user:17' });
    byId('filters').onsubmit = (event) => {
      event.preventDefault();
      const [name, ...value] = this.label.value.split(':');
      this.label.value = '';
      if (name) this.labels.set(name, value.join(':'));
      this.apply();
    };
  }

  addLabel(name: string, value: string): void {
    this.labels.set(name, value);
    this.apply();
  }

  private apply(): void {
    const valueIn = (id: string): string | undefined => byId<HTMLInputElement>(id).value.trim() || undefined;
    const [state, verdict, problem] = ['state', 'verdict', 'problem'].map(valueIn);
    this.filter = { state, verdict, problem, labels: Object.fromEntries(this.labels) } as Filter;
    byId('chosen-labels').replaceChildren(...[...this.labels].map(([name, value]) => this.chip(name, value)));
    this.onChange();
  }

  private chip(name: string, value: string): HTMLElement {
    const made = Object.assign(element('button', 'chip', `× ${name}:${value}`), { type: 'button' });
    made.title = 'Remove this filter';
    made.onclick = () => {
      this.labels.delete(name);
      this.apply();
    };
    return made;
  }
}
