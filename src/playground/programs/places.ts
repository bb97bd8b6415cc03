import type { Setup } from '../setup.js';
import { attempt } from './attempt.js';
import { randomId } from './identity.js';
import { tabDraftId } from './journal.js';

/** What a tab shows: a stored program, a link, an example, or else an empty program. Each step of Back has one. */
export interface Place {
  id?: string;
  /** With `id`, if this tab wrote the version that it shows. */
  writer?: string;
  link?: string;
  example?: string;
  /** What the user has chosen or where the run stands, as far as no stored program has that. */
  choices?: Partial<Setup>;
  /** Tells one step of the history from another. */
  key?: string;
}

const PLACE_KEY = 'tapehead-place';
const TAB_KEY = 'tapehead-tab';

/** It outlasts a reload. */
export function tabId(): string {
  const id = attempt(() => sessionStorage.getItem(TAB_KEY)) ?? randomId();
  attempt(() => sessionStorage.setItem(TAB_KEY, id));
  return id;
}

/** Also takes a link out of the address, where it would soon be out of date. */
export function recordPlace(place: Place, how: 'pushState' | 'replaceState'): void {
  attempt(() => history[how](place, '', location.pathname + location.search));
  // The history cannot be relied on to take a change while the page closes.
  attempt(() => {
    sessionStorage.removeItem(PLACE_KEY);
    sessionStorage.setItem(PLACE_KEY, JSON.stringify({ ...place, link: undefined }));
  });
}

/** Where this tab was before the page was loaded. */
export function lastPlace(): Place | undefined {
  const latest: Place | undefined = attempt(() => JSON.parse(sessionStorage.getItem(PLACE_KEY) ?? ''));
  const step: Place | null = history.state;
  if (step) return latest && step.key === latest.key ? { ...latest, link: step.link } : step;
  const id = latest ? latest.id : tabDraftId();
  return id ? { ...latest, id } : undefined;
}
