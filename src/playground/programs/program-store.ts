import type { Progress } from '../setup.js';
import { Database } from './database.js';
import { copyIdOf } from './identity.js';
import { dropNote, findNotes, leaveNote, type Note } from './journal.js';
import { type Change, type Entry, isSameVersion, type Program, programOf, type Version } from './records.js';

interface Pending {
  change: Change;
  /** They go once it is written. */
  notes: Note[];
  hasFailed: boolean;
}

/** The user's programs. One that the browser will not store stays here, in the tab, and is tried again. */
export class ProgramStore {
  onWritten: ((change: Change, entry: Entry) => void) | undefined;
  onOtherTab: (() => void) | undefined;
  private readonly database = new Database();
  private readonly pending = new Map<string, Pending>();
  private readonly channel = new BroadcastChannel('tapehead-programs');
  private flushed = Promise.resolve();

  constructor() {
    this.channel.onmessage = () => this.onOtherTab?.();
  }

  /** Takes over what closed pages and earlier releases have left. */
  async recover(): Promise<void> {
    for (const { note, change } of findNotes()) await this.write(change, note);
  }

  isPending(id: string): boolean {
    return this.pending.has(id);
  }

  hasFailed(id: string): boolean {
    return this.pending.get(id)?.hasFailed ?? false;
  }

  /** The latest comes first. */
  async list(): Promise<Entry[]> {
    await this.flushed;
    const stored = await this.database.list().catch(() => []);
    const held = Array.from(this.pending.values(), ({ change }) => programOf(change).entry);
    return [...held, ...stored.filter(({ id }) => !this.pending.has(id))].sort((a, b) => b.savedAtMs - a.savedAtMs);
  }

  async read(id: string): Promise<Program | undefined> {
    await this.flushed;
    const held = this.pending.get(id);
    return held ? programOf(held.change) : this.database.read(id).catch(() => undefined);
  }

  /** The program as that writer left it. If another has changed it since, that is a copy. */
  async readAsLeft(id: string, writer: string): Promise<Program | undefined> {
    const program = await this.read(id);
    if (!program || program.entry.version.writer === writer) return program;
    const displaced = await this.database.readDisplaced(id).catch(() => undefined);
    if (displaced?.entry.version.writer === writer) {
      const { entry, setup } = displaced;
      await this.write({ ...entry, id: copyIdOf(id, writer), setup: { ...setup, progress: entry.progress } });
    }
    return (await this.read(copyIdOf(id, writer))) ?? program;
  }

  /** It resolves when the write has been tried, and never rejects. */
  write(change: Change, note?: Note): Promise<void> {
    const old = this.pending.get(change.id);
    // The version that this builds on may never have been stored.
    const buildsOnOld = old && [change.version, change.base].some((each) => each?.writer === old.change.version.writer);
    const id = !old || buildsOnOld ? change.id : copyIdOf(change.id, change.version.writer);
    const kept = buildsOnOld ? old : undefined;
    this.pending.set(id, {
      change: { ...change, id, base: kept?.hasFailed ? kept.change.base : change.base },
      notes: [...(kept?.notes ?? []), ...(note ? [note] : [])],
      hasFailed: kept?.hasFailed ?? false,
    });
    return this.flush();
  }

  async rename(id: string, name: string): Promise<void> {
    await this.flushed;
    const held = this.pending.get(id);
    if (held) held.change.name = name;
    await this.database.amend(id, () => ({ name })).catch(() => {});
    this.channel.postMessage(null);
  }

  keepProgress(id: string, version: Version, progress: Progress | undefined): void {
    this.database.amend(id, (entry) => (isSameVersion(entry.version, version) ? { progress } : {})).catch(() => {});
  }

  async remove(id: string): Promise<void> {
    await this.flushed;
    this.pending.get(id)?.notes.forEach(dropNote);
    this.pending.delete(id);
    await this.database.remove(id).catch(() => {});
    this.channel.postMessage(null);
    // There may be room now.
    await this.flush();
  }

  /** For a page that is about to close. False if something would be lost. */
  leaveNotes(): boolean {
    const areLeft = Array.from(this.pending.values(), ({ change, notes }) => {
      const note = leaveNote(change);
      // It takes the place of those that it builds on.
      if (note) for (const old of notes.splice(0, Infinity, note)) if (old.key !== note.key) dropNote(old);
      return note !== undefined;
    });
    return areLeft.every(Boolean);
  }

  private flush(): Promise<void> {
    this.flushed = this.flushed.then(async () => {
      for (const [id, held] of [...this.pending]) {
        const entry = await this.database.write(held.change).catch(() => undefined);
        const latest = this.pending.get(id);
        if (latest) latest.hasFailed = !entry;
        if (!entry) continue;
        if (latest === held) this.pending.delete(id);
        held.notes.forEach(dropNote);
        this.onWritten?.(held.change, entry);
        this.channel.postMessage(null);
      }
    });
    return this.flushed;
  }
}
