import { byId, element } from './dom.js';

const BASE_MS = 2000;
const MS_PER_CHARACTER = 50;
const ACTION_MS = 10_000;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Says something for about as long as it takes to read. */
export function toast(text: string, action?: { label: string; act: () => void }): void {
  const box = byId('toast');
  const close = (): void => {
    box.replaceChildren();
    box.togglePopover(false);
  };
  // Showing it anew puts it above a dialog that has opened since.
  close();
  box.showPopover();
  box.append(text.trim());
  if (action) {
    const button = element('button', '', action.label);
    button.onclick = () => {
      close();
      action.act();
    };
    box.append(button);
  }
  clearTimeout(timer);
  timer = setTimeout(close, action ? ACTION_MS : BASE_MS + MS_PER_CHARACTER * text.length);
}
