import { EditorView } from '@codemirror/view';

/** What a keyboard makes of commands as they are typed, and the commands. */
const TYPED: Record<string, string> = { '—': '--', '…': '...' };

/** Some phones make smart punctuation whatever a page asks of them. Pasted text is left as it is. */
export const plainPunctuation = EditorView.inputHandler.of((view, from, to, text) => {
  const insert = Object.hasOwn(TYPED, text) && matchMedia('(pointer: coarse)').matches && TYPED[text];
  if (!insert) return false;
  view.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + insert.length },
    userEvent: 'input.type',
  });
  return true;
});
