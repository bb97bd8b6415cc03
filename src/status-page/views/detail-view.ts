import type { Client, JudgeAnswer, RunAnswer, Submission } from '../../client/index.js';
import { byId, counted, element, grouped } from '../../playground/dom.js';
import { clockTime, duration, titleOf } from '../words.js';
import { outcome, standing, update } from './parts.js';

const SHOWN_CHARACTERS = 1000;

/** One submission with its tests, in a dialog. It follows the submission until that ends. */
export class DetailView {
  private readonly dialog = byId<HTMLDialogElement>('detail');
  private readonly body = byId('detail-body');
  private id = '';
  private needsLook = false;

  constructor(private readonly client: () => Client) {
    byId('close').onclick = () => this.close();
  }

  open(id: string): void {
    [this.id, this.needsLook] = [id, true];
    byId('detail-id').textContent = id;
    this.body.replaceChildren(element('p', 'faint', 'Loading'));
    this.dialog.showModal();
    void this.refresh();
  }

  close(): void {
    this.dialog.close();
  }

  async refresh(): Promise<void> {
    const { id } = this;
    if (!this.dialog.open || !this.needsLook) return;
    this.needsLook = false;
    const found = await this.client()
      .get(id)
      .catch((error: Error) => error);
    if (id !== this.id) return;
    this.needsLook = found instanceof Error || found.finishedAt === undefined;
    update(this.body, found instanceof Error ? [element('p', 'bad', found.message)] : describe(found));
  }
}

function describe(submission: Submission): HTMLElement[] {
  const { problem, priority, labels = {}, createdAt, finishedAt, error, callback, result } = submission;
  const attempt = callback?.attempts.at(-1);
  const facts = {
    Outcome: standing(submission),
    Score: result && 'score' in result && `${grouped(result.score)} of ${grouped(result.maxScore)}`,
    Message: error?.detail ?? result?.message,
    Problem: problem,
    Priority: titleOf(priority),
    Labels: Object.entries(labels)
      .map((label) => label.join(':'))
      .join('\n'),
    Made: clockTime(new Date(createdAt)),
    Took: finishedAt && duration(Date.parse(finishedAt) - Date.parse(createdAt)),
    Callback: callback && `${titleOf(callback.state)}${attempt ? `: ${attempt.error ?? attempt.status}` : ''}`,
  };
  const pairs = Object.entries(facts).flatMap(([name, value]) =>
    value ? [element('dt', 'faint', name), element('dd', '', value)] : [],
  );
  const details = !result ? [] : 'cases' in result ? result.cases.map(test) : output(result);
  return [element('dl', '', ...pairs), ...details];
}

function test(result: JudgeAnswer['cases'][number]): HTMLElement {
  const { name, verdict, steps, timeMs, message, difference } = result;
  const cost = verdict === 'skipped' ? '' : `${counted(steps, 'step')}, ${timeMs.toFixed(1)} ms`;
  const head = [element('span', 'name', name), outcome(verdict), element('span', 'faint number', cost)];
  const why = difference
    ? `At line ${difference.line}, column ${difference.column}: expected ${JSON.stringify(difference.expected)}, got ${JSON.stringify(difference.actual)}`
    : message;
  const more = [...(why ? [element('p', '', why)] : []), ...output(result)];
  if (more.length === 0) return element('div', 'test', element('div', 'head', ...head));
  return element('details', 'test', element('summary', 'head', ...head), ...more);
}

function output({ output: text }: Partial<Pick<RunAnswer, 'output'>>): HTMLElement[] {
  if (!text) return [];
  return [element('pre', '', text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text)];
}
