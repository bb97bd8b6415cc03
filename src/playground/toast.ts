import { byId, element } from './dom.js';

const BASE_MS = 2000;
const MS_PER_CHARACTER = 50;
const ACTION_MS = 10_000;
let timer: ReturnType<typeof setTimeout> | undefined;
let focusBefore: HTMLElement | null = null;

export function closeToast(): void {
  const box = byId('toast');
  if (box.contains(document.activeElement)) focusBefore?.focus();
  box.replaceChildren();
  box.togglePopover(false);
}

/** Says something for about as long as it takes to read, and for as long as it is pointed at or has the focus. */
export function toast(text: string, action?: { label: string; act: () => void }): void {
  const box = byId('toast');
  // Showing it anew puts it above a dialog that has opened since.
  closeToast();
  box.showPopover();
  box.append(text.trim());
  if (action) {
    const button = element('button', '', action.label);
    button.onfocus = ({ relatedTarget }) => (focusBefore = relatedTarget as HTMLElement | null);
    button.onclick = () => {
      closeToast();
      action.act();
    };
    box.append(button);
  }
  const closeAfter = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => (box.matches(':hover, :focus-within') ? closeAfter(BASE_MS) : closeToast()), ms);
  };
  // On a small screen it lies over something that the user may be reaching for.
  document.onpointerdown = ({ target }) => box.contains(target as Node) || closeToast();
  closeAfter(action ? ACTION_MS : BASE_MS + MS_PER_CHARACTER * text.length);
}
