import { printable } from './refusals.js';

export const PACKAGE_WARNING_CODES = ['ignored_file', 'ignored_setting', 'ignored_checker', 'more_warnings'] as const;

export interface PackageWarning {
  code: (typeof PACKAGE_WARNING_CODES)[number];
  message: string;
}

const MAX_WARNINGS = 50;
const MAX_CHARACTERS = 300;

/** What a reader left aside, each thing once. */
export class Warnings {
  private readonly codes = new Map<string, PackageWarning['code']>();

  add(code: PackageWarning['code'], message: string): void {
    this.codes.set(printable(message, MAX_CHARACTERS), code);
  }

  /** A folder from which nothing is used makes one warning. */
  addFiles(ignored: string[], used: string[]): void {
    const usedFolders = new Set(used.flatMap(foldersOf));
    const byPlace = new Map<string, string[]>();
    for (const path of ignored.sort()) {
      const place = foldersOf(path).find((folder) => !usedFolders.has(folder)) ?? path;
      const paths = byPlace.get(place) ?? [];
      paths.push(path);
      byPlace.set(place, paths);
    }
    for (const [place, paths] of byPlace) {
      this.add(
        'ignored_file',
        paths.length > 1 ? `${place} is ignored (${paths.length} files).` : `${paths[0]} is ignored.`,
      );
    }
  }

  list(): PackageWarning[] {
    const all = [...this.codes].map(([message, code]) => ({ code, message }));
    if (all.length <= MAX_WARNINGS) return all;
    const shown = all.slice(0, MAX_WARNINGS - 1);
    return [...shown, { code: 'more_warnings', message: `${all.length - shown.length} more things are ignored.` }];
  }
}

/** Outermost first, each with its final slash. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
}
