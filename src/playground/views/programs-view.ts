import { TITLES } from '../../core/language/names.js';
import { button, byId, dated, element } from '../dom.js';
import { MAX_NAME_CHARACTERS } from '../programs/names.js';
import type { Programs } from '../programs/programs.js';
import type { Entry } from '../programs/records.js';

/** The dialog that lists the stored programs, to open, rename and delete them. */
export async function showPrograms(programs: Programs): Promise<void> {
  await programs.autosave.save();
  await list(programs);
  byId<HTMLDialogElement>('programs-dialog').showModal();
  focusRow(0);
}

async function list(programs: Programs): Promise<void> {
  const entries = await programs.store.list();
  byId('program-list').replaceChildren(...entries.map((entry, at) => rowOf(entry, at, programs)));
  byId('no-programs').hidden = entries.length > 0;
}

function focusRow(at: number): void {
  const rows = byId('program-list').children;
  (rows[Math.min(at, rows.length - 1)] ?? byId('programs-dialog')).querySelector('button')?.focus();
}

function rowOf({ id, name, savedAtMs, language, firstLine }: Entry, at: number, programs: Programs): HTMLElement {
  const row = element('li', '');
  const conclude = async (done: Promise<void>): Promise<void> => {
    await done;
    await list(programs);
    focusRow(at);
  };
  const action = (label: string, onClick: () => void): HTMLElement =>
    Object.assign(button(label, onClick), { ariaLabel: `${label} ${name}` });
  /** Puts a question in the row's place. Esc answers no, and leaves the dialog open. */
  const ask = (subject: HTMLElement, yes: HTMLElement, act: () => Promise<void>, asker: HTMLElement): HTMLElement => {
    const cancel = button('Cancel', () => {
      row.replaceChildren(open, rename, remove);
      asker.focus();
    });
    const form = element('form', '', subject, yes, cancel);
    form.onsubmit = (event) => {
      event.preventDefault();
      void conclude(act());
    };
    form.onkeydown = (event) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      cancel.click();
    };
    row.replaceChildren(form);
    return cancel;
  };

  const open = button(
    '',
    () => {
      byId<HTMLDialogElement>('programs-dialog').close();
      void programs.go({ id });
    },
    'program',
  );
  const when = programs.store.hasFailed(id) ? element('span', 'failed', 'Not saved') : dated(savedAtMs);
  open.append(
    element('strong', '', name),
    element(
      'small',
      '',
      when,
      language === 'brainfuck' ? ' · ' : ` · ${TITLES[language]} · `,
      element('code', '', firstLine || 'empty'),
    ),
  );
  if (id === programs.open?.id) open.ariaCurrent = 'true';
  const rename: HTMLElement = action('Rename', () => {
    const field = Object.assign(element('input', ''), { value: name, maxLength: MAX_NAME_CHARACTERS, required: true });
    field.ariaLabel = `New name for ${name}`;
    ask(field, element('button', 'primary', 'Rename'), () => programs.rename(id, field.value.trim() || name), rename);
    field.focus();
    field.select();
  });
  const remove: HTMLElement = action('Delete', () => {
    const question = Object.assign(element('span', '', `Delete “${name}” for good?`), { role: 'alert' });
    ask(question, element('button', 'danger', 'Delete'), () => programs.remove(id), remove).focus();
  });
  row.append(open, rename, remove);
  return row;
}
