import type { Language } from '../../core/language/names.js';
import type { Progress, Setup } from '../setup.js';

// These are stored. A change to them needs a new number in `database.ts` and in `journal.ts`, and a migration.

/** A writer is one tab, from when it opens a program until it leaves it. It counts its writes. */
export interface Version {
  writer: string;
  count: number;
}

/** All that is stored of a program but its setup, so that a list need not read megabytes. */
export interface Entry {
  id: string;
  name: string;
  savedAtMs: number;
  version: Version;
  /** The digest of the link, example or file that it began as. */
  origin?: string;
  language: Language;
  firstLine: string;
  progress?: Progress;
}

export interface Program {
  entry: Entry;
  setup: Setup;
}

/** A write of a program. Making it twice does no harm. */
export interface Change extends Pick<Entry, 'id' | 'name' | 'savedAtMs' | 'version' | 'origin'> {
  /** The version that the writer opened. A new program has none. */
  base?: Version;
  setup: Setup;
}

const FIRST_LINE_CHARACTERS = 60;

export function firstLineOf(text: string): string {
  return (/\S.*/.exec(text)?.[0] ?? '').slice(0, FIRST_LINE_CHARACTERS).trimEnd().toWellFormed();
}

export function programOf({ id, name, savedAtMs, version, origin, setup: { progress, ...setup } }: Change): Program {
  const firstLine = firstLineOf(setup.program);
  return { entry: { id, name, savedAtMs, version, origin, language: setup.language, firstLine, progress }, setup };
}

export function isSameVersion(one: Version, other: Version | undefined): boolean {
  return one.writer === other?.writer && one.count === other.count;
}
