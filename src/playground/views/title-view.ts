import { byId, dated } from '../dom.js';
import { MAX_NAME_CHARACTERS } from '../programs/names.js';
import type { Programs } from '../programs/programs.js';
import { toast } from '../toast.js';
import type { Workspace } from '../workspace.js';
import { closeNotice, notice } from './notice.js';

const STATES = { stored: 'Saved', link: 'From a link', example: 'Example', new: 'New' };

/** The open program's name, whether it is saved, and the offer of a version of it that was begun before. */
export function showTitle(programs: Programs, workspace: Workspace): void {
  const [field, state] = [byId<HTMLInputElement>('name'), byId('saved')];
  let hadFailed = false;
  field.maxLength = MAX_NAME_CHARACTERS;
  field.onchange = () => {
    const name = field.value.trim();
    if (name) void programs.rename(programs.open?.id, name);
    else field.value = programs.open?.name ?? '';
  };
  byId('new').onclick = () => {
    void programs.go({});
    workspace.source.editor.view.focus();
  };

  let shownName: string | undefined;
  programs.onChange = () => {
    const { open, store } = programs;
    if (!open) return;
    const hasFailed = open.id !== undefined && store.hasFailed(open.id);
    if (open.name !== shownName || document.activeElement !== field) field.value = shownName = open.name;
    state.textContent = hasFailed ? 'Not saved' : open.isDeleted ? 'Deleted' : STATES[open.kind];
    if (!hasFailed && open.id && store.isPending(open.id)) state.textContent = 'Saving…';
    state.classList.toggle('failed', hasFailed || open.isDeleted);
    document.title = open.id ? `${open.name} · Tapehead` : 'Tapehead';
    if (hasFailed && !hadFailed) toast('The browser will not store this program. Use Save to keep it in a file.');
    hadFailed = hasFailed;
  };

  programs.onOpen = ({ kind }, begun) => {
    closeNotice();
    if (kind === 'link') workspace.tests.present();
    if (!begun || kind === 'stored') return;
    notice(
      [`You have begun this ${kind === 'link' ? 'one' : kind}: “${begun.name}”, saved ${dated(begun.savedAtMs)}.`],
      {
        label: 'Open your version',
        act: () => programs.go({ id: begun.id }).then(() => kind === 'link' && workspace.tests.present()),
      },
    );
  };
}
