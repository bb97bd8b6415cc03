import type { ListedSubmission } from '../../client/index.js';
import { counted, element, grouped } from '../../playground/dom.js';
import { titleOf, toneOf } from '../words.js';

/** From this part of a bound on, its bar is a warning. */
const NEARLY_FULL = 0.75;

export const cell = (className: string, ...children: (Node | string)[]): HTMLElement =>
  element('td', className, ...children);

export const outcome = (name: string): HTMLElement => element('strong', toneOf(name), titleOf(name));

/** `own` is the part of `used` that is drawn in full colour. The text beside a bar says the same, for screen readers. */
export function bar(used: number, most: number, { own = used, isBound = true } = {}): HTMLElement {
  const fill = (className: string, amount: number): HTMLElement => {
    const made = element('span', className);
    made.style.width = `${Math.min((100 * amount) / most, 100) || 0}%`;
    return made;
  };
  const isNearlyFull = isBound && used >= NEARLY_FULL * most;
  return element('span', isNearlyFull ? 'bar full' : 'bar', fill('own', own), fill('others', Math.max(used - own, 0)));
}

/** How far a submission is, or how it has ended. */
export function standing({ state, progress, result = {}, callback }: ListedSubmission): HTMLElement {
  const { verdict, status, passed = 0, total, steps } = result;
  const made = element('span', 'standing', outcome(verdict ?? status ?? state));
  if (progress) {
    const { done, total: all } = progress;
    made.append(bar(done, all, { isBound: false }), `${grouped(done)} of ${counted(all, 'test')}`);
  } else if (total !== undefined) made.append(`${grouped(passed)} of ${grouped(total)} passed`);
  else if (steps !== undefined) made.append(counted(steps, 'step'));
  if (callback && callback.state !== 'delivered' && callback.attempts.length > 0)
    made.append(element('span', 'bad', callback.state === 'failed' ? 'Callback failed' : 'Callback failing'));
  return made;
}

/** Leaves alone the children that have not changed, so that they keep the focus, a selection and a click under way. */
export function update(parent: HTMLElement, children: HTMLElement[]): void {
  const olds = new Map([...parent.children].map((old) => [old.outerHTML, old]));
  const kept = children.map((child) => {
    const old = olds.get(child.outerHTML);
    olds.delete(child.outerHTML);
    return old ?? child;
  });
  for (const old of [...parent.children]) if (!kept.includes(old)) old.remove();
  for (const [index, child] of kept.entries())
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
}
