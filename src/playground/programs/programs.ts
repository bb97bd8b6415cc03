import { EXAMPLES } from '../examples.js';
import type { Setup } from '../setup.js';
import { closeToast, toast } from '../toast.js';
import { UNREADABLE_LINK } from '../work/link.js';
import { Autosave, type Editor } from './autosave.js';
import { find } from './find.js';
import { isSameContent, originOf } from './identity.js';
import { nameFor, UNTITLED } from './names.js';
import type { Found, OpenProgram } from './open-program.js';
import { lastPlace, type Place, recordPlace } from './places.js';
import { ProgramStore } from './program-store.js';
import { type Change, type Entry, isSameVersion } from './records.js';

/** Which program the tab shows. Whatever takes its place is a step in the browser's history, so Back undoes it. */
export class Programs {
  /** Called when the name or the state of the open program, or the list, may have changed. */
  onChange = (): void => {};
  /** `begun` is the user's own version of a link or an example. */
  onOpen = (_open: OpenProgram, _begun: Entry | undefined): void => {};
  readonly store = new ProgramStore();
  readonly autosave: Autosave;
  /** Of the open program, if it has taken another's place. */
  private replacement: Setup | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly editor: Editor) {
    this.autosave = new Autosave(editor, this.store, () => this.onChange());
    this.store.onWritten = (change, entry) => this.takeWritten(change, entry);
    this.store.onOtherTab = () => this.inTurn(() => this.catchUp());
    // A frozen tab hears nothing.
    document.addEventListener('visibilitychange', () => document.hidden || this.store.onOtherTab?.());
    addEventListener('popstate', () => {
      this.autosave.isAway = true;
      // A step that Back comes to shows its program as it is now, whoever has changed it.
      const place: Place = location.hash ? { link: location.hash } : { ...history.state, writer: undefined };
      void this.inTurn(() => this.arrive(place, place.key === undefined));
    });
  }

  get open(): OpenProgram | undefined {
    return this.autosave.open;
  }

  begin(): Promise<void> {
    const link = location.hash;
    return this.inTurn(async () => {
      const { store } = this;
      await store.recover();
      const linked = link ? await find({ link }, store) : undefined;
      const last = lastPlace();
      let found = linked ?? (last && (await find(last, store)));
      for (const { id } of found ? [] : await store.list()) found ??= await find({ id }, store);
      found ??= { place: { example: EXAMPLES[0].name }, ...EXAMPLES[0] };
      // A slow store leaves time to type before there is a program to type in.
      const { setup } = this.editor;
      if (setup.program || setup.input) {
        await this.show({ place: {}, name: nameFor(setup, UNTITLED), setup }, 'replaceState', true);
        if (linked) await this.replace(linked, 'pushState');
      } else await this.show(found, 'replaceState');
      if (link && !linked) toast(UNREADABLE_LINK);
    });
  }

  go(place: Place): Promise<void> {
    return this.inTurn(async () => {
      void this.autosave.save();
      if (place.id && place.id === this.open?.id) return;
      const found = await find(place, this.store);
      if (found) await this.replace(found, 'pushState');
      else toast('That program has been deleted.');
    });
  }

  /** A file is the user's own, so it is stored at once, unless it already is. */
  openFile(setup: Setup): Promise<void> {
    return this.inTurn(async () => {
      await this.autosave.save();
      const origin = originOf(setup);
      let found: Found | undefined;
      for (const { id } of (await this.store.list()).filter((entry) => entry.origin === origin)) {
        const stored = await find({ id }, this.store);
        if (stored && isSameContent(stored.setup, setup)) found = stored;
      }
      const fresh = { place: {}, name: nameFor(setup, UNTITLED), setup };
      await this.replace(found ?? fresh, 'pushState', `Opened ${setup.fileName}.`);
    });
  }

  /** For Ctrl+Z. It goes back only if nothing has been typed since the program took another's place. */
  undoReplacement(): boolean {
    if (!this.replacement || !isSameContent(this.replacement, this.editor.setup)) return false;
    this.replacement = undefined;
    history.back();
    return true;
  }

  /** Without an id, it is the open program, which is then stored. */
  rename(id: string | undefined, name: string): Promise<void> {
    const { open } = this;
    if (open && id === open.id) open.name = name;
    return this.inTurn(async () => {
      if (!id && open === this.open) await this.autosave.save(true);
      const stored = id ?? open?.id;
      if (stored) await this.store.rename(stored, name);
      await this.catchUp();
    });
  }

  remove(id: string): Promise<void> {
    return this.inTurn(async () => {
      if (id === this.open?.id) await this.show((await find({}, this.store)) as Found, 'replaceState');
      await this.store.remove(id);
      this.onChange();
    });
  }

  private inTurn(action: () => Promise<void>): Promise<void> {
    const done = this.queue.then(action);
    this.queue = done.catch(() => {});
    return done;
  }

  /** The browser has moved to this place. */
  private async arrive(place: Place, isNewStep: boolean): Promise<void> {
    void this.autosave.save();
    const found = await find(place, this.store);
    if (found) return isNewStep ? this.replace(found, 'replaceState') : this.show(found, 'replaceState');
    this.autosave.isAway = false;
    if (this.open) recordPlace(this.open.placeWith(this.editor.setup), 'replaceState');
    toast(place.link ? UNREADABLE_LINK : 'That program has been deleted.');
  }

  private async replace(found: Found, how: 'pushState' | 'replaceState', news?: string): Promise<void> {
    const old = this.open;
    const shown = this.show(found, how, news !== undefined && !found.entry);
    this.replacement = this.editor.setup;
    await shown;
    const fate =
      !old?.id || old.isDeleted
        ? ''
        : this.store.hasFailed(old.id)
          ? `“${old.name}” is not saved. It stays under Programs until this tab closes.`
          : `“${old.name}” is saved under Programs.`;
    if (news || fate) toast(`${news ?? ''} ${fate}`, { label: 'Undo', act: () => history.back() });
  }

  private async show(found: Found, how: 'pushState' | 'replaceState', isStoredAtOnce = false): Promise<void> {
    const open = this.autosave.show(found, how);
    this.replacement = undefined;
    closeToast();
    this.onChange();
    const { origin } = open;
    if (isStoredAtOnce) await this.autosave.save(true);
    const entries = await this.store.list();
    const begun =
      origin && !found.entry ? entries.find((each) => each.origin === origin && each.id !== open.id) : undefined;
    this.onOpen(open, begun);
  }

  private takeWritten(change: Change, { id, name }: Entry): void {
    const { open } = this;
    if (open?.writer !== change.version.writer) return;
    if (id !== open.id) toast(`Another tab has changed “${open.name}”. This tab’s version is now “${name}”.`);
    if (id !== open.id || change.version.count === 1) open.name = name;
    open.id = id;
    this.autosave.onChange();
  }

  /** With what other tabs have done to the open program. */
  private async catchUp(): Promise<void> {
    const { autosave, store, open } = this;
    await autosave.save();
    const entries = await store.list();
    const entry = entries.find(({ id }) => id === open?.id);
    if (open?.id) open.isDeleted = !entry && !store.isPending(open.id);
    if (open && entry) open.name = entry.name;
    if (open && entry && entry.version.writer !== open.writer && !isSameVersion(entry.version, open.version)) {
      const found = open.isOwn ? undefined : await find({ id: entry.id }, store);
      // Writing what was typed here makes a copy of it. A tab that has only looked shows the new version.
      if (open.isOwn || open.needsWriting(this.editor.setup)) await autosave.save(true);
      else if (found && !autosave.isAway) await this.show(found, 'replaceState');
    }
    this.onChange();
  }
}
