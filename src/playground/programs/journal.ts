import { isSetup } from '../setup.js';
import { attempt } from './attempt.js';
import { nameFor, UNTITLED } from './names.js';
import type { Change } from './records.js';

// A page that is closing cannot wait for IndexedDB, so it leaves its last changes in `localStorage`, where the next one
// finds them. The drafts of format 1 lie there too, and are taken over in the same way.

/** The numbers are the formats'. */
const CHANGE_PREFIX = 'tapehead-change-2:';
const DRAFT_PREFIX = 'tapehead-draft-1:';
/** In `sessionStorage`: the key of the tab's draft. */
const TAB_DRAFT_KEY = 'tapehead-draft';

/** An item of `localStorage`. */
export interface Note {
  key: string;
  text: string;
}

/** Undefined if there is no room. */
export function leaveNote(change: Change): Note | undefined {
  const note = { key: `${CHANGE_PREFIX}${change.id} ${change.version.writer}`, text: JSON.stringify(change) };
  return attempt(() => {
    localStorage.setItem(note.key, note.text);
    return note;
  });
}

/** Unless another tab has written it anew. */
export function dropNote({ key, text }: Note): void {
  attempt(() => localStorage.getItem(key) === text && localStorage.removeItem(key));
}

/** The oldest comes first. What cannot be read stays where it is. */
export function findNotes(): { note: Note; change: Change }[] {
  const items = attempt(() => Object.entries<string>(localStorage)) ?? [];
  return items
    .flatMap(([key, text]) => {
      const change = attempt(() => changeIn({ key, text }));
      return change ? [{ note: { key, text }, change }] : [];
    })
    .sort((one, other) => one.change.savedAtMs - other.change.savedAtMs);
}

/** The id of the program that this tab's draft has become. */
export function tabDraftId(): string | undefined {
  return attempt(() => sessionStorage.getItem(TAB_DRAFT_KEY)) ?? undefined;
}

function changeIn({ key, text }: Note): Change | undefined {
  if (!key.startsWith(CHANGE_PREFIX) && !key.startsWith(DRAFT_PREFIX)) return undefined;
  const stored = JSON.parse(text);
  const { savedAtMs, setup } = stored;
  if (!isSetup(setup) || !Number.isFinite(savedAtMs)) return undefined;
  if (key.startsWith(CHANGE_PREFIX)) return typeof stored.version.writer === 'string' ? stored : undefined;
  return { id: key, name: nameFor(setup, UNTITLED), savedAtMs, version: { writer: key, count: savedAtMs }, setup };
}
