export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Strings among `children` become text nodes, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** The value of the checked radio button inside `group`. */
export function chosen(group: HTMLElement): string {
  return (group.querySelector(':checked') as HTMLInputElement).value;
}

export function grouped(count: number): string {
  return count.toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0');
}

export function button(label: string, onClick: () => void, className = ''): HTMLButtonElement {
  return Object.assign(element('button', className, label), { type: 'button', onclick: onClick });
}

/** Hides or shows an element. If that would drop the focus, `heir` gets it. */
export function hideIf(isHidden: boolean, target: HTMLElement, heir: { focus(): void }): void {
  if (isHidden && target.contains(document.activeElement)) heir.focus();
  target.hidden = isHidden;
}

/** Keeps a phone's keyboard from turning `--` into a dash, or a word into another. */
export const VERBATIM = { autocapitalize: 'off', autocomplete: 'off', autocorrect: 'off', spellcheck: 'false' };

export function dated(atMs: number): string {
  const date = new Date(atMs);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString('en', { dateStyle: isToday ? undefined : 'medium', timeStyle: 'short' });
}
