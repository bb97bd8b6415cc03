import type { PackageBounds } from '../bounds.js';

export interface SourceFile {
  /** From the root of the source, with slashes. */
  path: string;
  sizeBytes: number;
  /** A symbolic link, whose content is its target. */
  isLink?: boolean;
  /** Gives exactly `sizeBytes` bytes, or refuses, so bounds can be checked before. They may be a view: change none. */
  read(): Promise<Buffer>;
}

export function fileOf(path: string, content: Buffer): SourceFile {
  return { path, sizeBytes: content.length, read: async () => content };
}

/** Where a package lies. */
export interface FileSource {
  /** Every file and link, but no folders. */
  list(bounds: PackageBounds): Promise<SourceFile[]>;
}

/** What archivers, editors and systems leave behind. Kattis's `.timelimit` is the one hidden file that counts. */
export function isClutter(name: string): boolean {
  return (name.startsWith('.') && name !== '.timelimit') || /^(?:__MACOSX|Thumbs\.db|desktop\.ini)$/i.test(name);
}
