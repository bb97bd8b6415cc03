import { lineNumbers } from '@codemirror/view';
import { isSpelling, TITLES } from '../../core/language/names.js';
import type { TextTarget } from '../../core/translate/translate.js';
import { copy } from '../clipboard.js';
import { byId, chosen } from '../dom.js';
import { TextEditor } from '../editor/text-editor.js';
import { startTask } from '../run/spawn.js';
import { type Setup, toRequest } from '../setup.js';
import { download, fileNameFor } from '../work/files.js';

const editor = new TextEditor(byId('translation'), {
  label: 'Translation',
  placeholder: '',
  extensions: lineNumbers(),
});

/** The dialog that shows the program in another language. */
export function showTranslation(setup: Setup, name: string | undefined): void {
  const dialog = byId<HTMLDialogElement>('translation-dialog');
  const target = (): TextTarget => chosen(byId('target')) as TextTarget;
  let cancel: (() => void) | undefined;

  const show = (source: string | undefined, note: string): void => {
    editor.text = source ?? '';
    byId('translation-note').textContent = note;
    for (const id of ['copy-translation', 'download-translation'])
      byId<HTMLButtonElement>(id).disabled = source === undefined;
  };
  const translate = (): void => {
    cancel?.();
    if (!isSpelling(setup.language)) {
      show(undefined, `${TITLES[setup.language]} cannot be translated. Only Brainfuck and its spellings can.`);
      return;
    }
    show(undefined, 'Translating…');
    cancel = startTask({ kind: 'translate', request: toRequest(setup), to: target() }, (news) => {
      if ('source' in news) show(news.source, '');
      if ('done' in news && news.refusal) show(undefined, news.refusal.message);
    });
  };

  dialog.showModal();
  translate();
  byId('target').onchange = translate;
  dialog.onclose = () => cancel?.();
  byId('copy-translation').onclick = () => copy(editor.text, 'Translation copied.');
  byId('download-translation').onclick = () => download(fileNameFor(target(), name), editor.text);
}
