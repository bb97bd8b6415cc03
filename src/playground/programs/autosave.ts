import type { Setup } from '../setup.js';
import { type Found, OpenProgram, setupOf } from './open-program.js';
import { recordPlace, tabId } from './places.js';
import type { ProgramStore } from './program-store.js';

const SAVE_AFTER_MS = 400;

export interface Editor {
  setup: Setup;
}

/** Writes each change of the open program to the store, and keeps the tab's place up to date. */
export class Autosave {
  open: OpenProgram | undefined;
  /** While the browser has moved to a step of the history that is not yet on show. */
  isAway = false;
  private readonly tab = tabId();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private recorded = '';

  constructor(
    private readonly editor: Editor,
    private readonly store: ProgramStore,
    private readonly onSaved: () => void,
  ) {
    document.addEventListener('visibilitychange', () => this.save());
    addEventListener('pagehide', () => this.prepareToClose());
    addEventListener('beforeunload', (event) => this.prepareToClose() || event.preventDefault());
  }

  /** Saves what was open, and shows this instead. */
  show(found: Found, how: 'pushState' | 'replaceState'): OpenProgram {
    const { editor } = this;
    void this.save();
    // The editor reports a change as it takes the setup, and that is no edit of the old program.
    this.open = undefined;
    editor.setup = setupOf(found);
    // The views put a setup in their own form, and only a difference from that is an edit.
    const open = new OpenProgram(found, { ...editor.setup, input: found.setup.input }, this.tab);
    this.open = open;
    this.isAway = false;
    this.recorded = '';
    recordPlace(open.placeWith(editor.setup), how);
    return open;
  }

  onChange(): void {
    // The first edit decides whose version this is, so other tabs hear of it at once.
    if (this.open && !this.open.hasWritten && this.open.needsWriting(this.editor.setup)) void this.save();
    this.timer ??= setTimeout(() => this.save(), SAVE_AFTER_MS);
  }

  /** With `always`, it also writes a program that has not changed. */
  async save(always = false): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { open, store } = this;
    if (!open) return;
    const { setup } = this.editor;
    const written = always || open.needsWriting(setup) ? store.write(open.changeTo(setup)) : undefined;
    const place = open.placeWith(setup);
    const summary = JSON.stringify({ ...place, link: undefined });
    if (summary !== this.recorded) {
      this.recorded = summary;
      if (!this.isAway) recordPlace(place, 'replaceState');
      if (open.id && open.version && !written) store.keepProgress(open.id, open.version, setup.progress);
    }
    if (!written) return;
    await written;
    this.onSaved();
  }

  /** False if something would be lost. */
  private prepareToClose(): boolean {
    void this.save();
    return this.store.leaveNotes();
  }
}
