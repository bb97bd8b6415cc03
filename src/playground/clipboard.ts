import { byId } from './dom.js';

const TOAST_MS = 2000;
let toastTimer: ReturnType<typeof setTimeout> | undefined;

/** Browsers give plain HTTP no clipboard, so there the text is shown to be copied by hand. */
export async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    byId('toast').textContent = confirmation;
    clearTimeout(toastTimer);
    toastTimer = setTimeout(() => byId('toast').replaceChildren(), TOAST_MS);
  } catch {
    const field = byId<HTMLTextAreaElement>('copy-text');
    field.value = text;
    byId<HTMLDialogElement>('copy-dialog').showModal();
    field.select();
  }
}
