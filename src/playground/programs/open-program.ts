import type { Setup } from '../setup.js';
import { isSameContent, originOf, randomId } from './identity.js';
import type { Place } from './places.js';
import type { Change, Entry, Version } from './records.js';

/** A place, with what is there. Only a stored program has an `entry`. */
export interface Found {
  place: Place;
  name: string;
  setup: Setup;
  entry?: Entry;
}

/** The program that a tab shows. A link, an example or an empty one is only looked at until something is typed in it. */
export class OpenProgram {
  name: string;
  /** Undefined while it is only looked at. */
  id: string | undefined;
  /** The last that was read or written. */
  version: Version | undefined;
  /** By another tab. The next edit stores it again. */
  isDeleted = false;
  readonly origin: string | undefined;
  readonly writer: string;
  private readonly key = randomId();
  private savedAtMs: number;
  private count = 0;

  /** `saved` is the setup as it was opened, and later as it was last written. */
  constructor(
    private readonly found: Found,
    public saved: Setup,
    private readonly tab: string,
  ) {
    const { place, name, setup, entry } = found;
    this.name = name;
    this.id = entry?.id;
    this.version = entry?.version;
    this.origin = entry ? entry.origin : place.link || place.example || setup.fileName ? originOf(setup) : undefined;
    this.writer = `${tab} ${randomId()}`;
    this.savedAtMs = entry?.savedAtMs ?? 0;
  }

  get kind(): 'stored' | 'link' | 'example' | 'new' {
    const { link, example } = this.found.place;
    return this.id ? 'stored' : link ? 'link' : example ? 'example' : 'new';
  }

  get hasWritten(): boolean {
    return this.count > 0;
  }

  /** Whether this tab wrote the version that it shows. */
  get isOwn(): boolean {
    return this.version?.writer.startsWith(this.tab) ?? false;
  }

  needsWriting(setup: Setup): boolean {
    const { saved } = this;
    if (this.id) return !isSameContent(setup, saved);
    // Debugging a case makes its input the input.
    const isKnownInput = setup.input === saved.input || saved.cases?.some(({ input }) => input === setup.input);
    const fieldsOf = ({ cases, settings }: Setup): string => JSON.stringify([cases, settings]);
    return setup.program !== saved.program || !isKnownInput || fieldsOf(setup) !== fieldsOf(saved);
  }

  /** The next write. One that changes nothing keeps the time of the last. */
  changeTo(setup: Setup): Change {
    if (!this.id || !isSameContent(setup, this.saved)) this.savedAtMs = Date.now();
    this.id ??= randomId();
    this.saved = setup;
    this.isDeleted = false;
    this.version = { writer: this.writer, count: ++this.count };
    const { id, name, origin, savedAtMs, version } = this;
    return { id, name, origin, savedAtMs, version, base: this.found.entry?.version, setup };
  }

  placeWith(setup: Setup): Place {
    const { id, key, version } = this;
    if (id) return { key, id, writer: this.isOwn ? version?.writer : undefined, choices: { progress: setup.progress } };
    const { link, example } = this.found.place;
    const { program: _, cases: __, input, ...choices } = setup;
    return { key, link, example, choices: input === this.saved.input ? choices : { ...choices, input } };
  }
}

/** What is found, with what was chosen there. */
export function setupOf({ place: { choices }, setup, entry }: Found): Setup {
  if (!choices) return setup;
  if (entry) return { ...setup, progress: choices.progress };
  const { program, input, cases, language, dialect, settings } = setup;
  return { program, input, cases, language, dialect, settings, ...choices };
}
