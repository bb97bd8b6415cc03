import { byId } from './dom.js';
import { toast } from './toast.js';

/** Browsers give plain HTTP no clipboard, so there the text is shown to be copied by hand. */
export async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(confirmation);
  } catch {
    const field = byId<HTMLTextAreaElement>('copy-text');
    field.value = text;
    byId<HTMLDialogElement>('copy-dialog').showModal();
    field.select();
  }
}
