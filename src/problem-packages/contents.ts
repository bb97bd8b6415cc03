import { normalize } from 'node:path/posix';
import type { z } from 'zod';
import { Refusal } from '../core/jobs/refusal.js';
import { validate } from '../core/jobs/validate.js';
import type { Comparison } from '../core/judge/comparison.js';
import { willAllocate } from '../core/memory/meter.js';
import { GIVE_COMPARE } from './advice.js';
import { MAX_SETTINGS_BYTES, MAX_TOTAL_SETTINGS_BYTES, type PackageBounds } from './bounds.js';
import { followLinks, type PackageFile } from './files/links.js';
import { type FileSource, isClutter } from './files/source.js';
import { withoutByteOrderMark } from './files/text.js';
import { parseYaml } from './files/yaml.js';
import type { YamlFlavour } from './files/yaml-scalars.js';
import { broken, tooLarge, unsupported } from './refusals.js';
import { Warnings } from './warnings.js';

/** An open package, as the reader of a format sees it. It notes which files are taken, to list the others as ignored. */
export class Contents {
  /** By path from the package's root, without clutter. */
  files = new Map<string, PackageFile>();
  readonly warnings = new Warnings();
  private readonly listed: PackageFile[] = [];
  private readonly taken = new Set<PackageFile>();
  private settingsBytes = 0;

  /** `compare` is the caller's, and replaces the package's. Without `runsPrograms`, checkers and interactors are refused. */
  constructor(
    readonly bounds: PackageBounds,
    readonly compare: Comparison | undefined,
    readonly runsPrograms: boolean,
  ) {}

  /** The files of a source by their path in it. `prefix` goes before that in messages. */
  async open(source: FileSource, prefix = ''): Promise<Map<string, PackageFile>> {
    const files = new Map<string, PackageFile>();
    for (const found of await followLinks(await source.list(this.bounds), this.bounds)) {
      const file = { ...found, path: prefix + found.path };
      this.listed.push(file);
      if (!found.path.split('/').some(isClutter)) files.set(found.path, file);
    }
    return files;
  }

  /** Makes a folder, with its final slash, the root. */
  enter(folder: string): void {
    const inside = [...this.files].filter(([path]) => path.startsWith(folder));
    this.files = new Map(inside.map(([path, file]) => [path.slice(folder.length), file]));
  }

  hasFolder(folder: string): boolean {
    return [...this.files.keys()].some((path) => path.startsWith(`${folder}/`));
  }

  take<File extends PackageFile | undefined>(file: File): File {
    if (file) this.taken.add(file);
    return file;
  }

  /** A file that the settings at `namedBy` call for. */
  require(path: string, namedBy: string): PackageFile {
    const file = this.files.get(normalize(path));
    if (!file) throw broken(path, `is missing, and ${namedBy} calls for it`);
    return file;
  }

  /** A file of settings. One that is not there is empty. */
  async text(path: string): Promise<string> {
    const file = this.take(this.files.get(path));
    if (!file) return '';
    this.settingsBytes += file.sizeBytes;
    if (file.sizeBytes > MAX_SETTINGS_BYTES || this.settingsBytes > MAX_TOTAL_SETTINGS_BYTES) {
      throw tooLarge(
        path,
        `settings may have ${MAX_SETTINGS_BYTES} bytes a file, and ${MAX_TOTAL_SETTINGS_BYTES} in all`,
      );
    }
    // Two strings, of up to two bytes a character.
    willAllocate(4 * file.sizeBytes);
    return withoutByteOrderMark(await file.read())
      .toString()
      .replace(/\r\n?/g, '\n');
  }

  async yaml<T>(path: string, schema: z.ZodType<T>, flavour?: YamlFlavour): Promise<T> {
    return checked(path, schema, parseYaml(await this.text(path), path, flavour));
  }

  requireRoomFor(tests: number): void {
    if (tests > this.bounds.tests)
      throw tooLarge('The package', `has more than ${this.bounds.tests} tests, which is the limit`);
  }

  /** The comparison that stands in for something that changes how the package is judged. Without one, it is refused. */
  inPlaceOfChecker(path: string, what: string, why = 'cannot be run'): Comparison {
    if (!this.compare) {
      throw unsupported(path, `the problem has ${what}, which ${why}`, GIVE_COMPARE);
    }
    this.warnings.add('ignored_checker', `${path}: the problem has ${what}, and \`compare\` is used in its place.`);
    return this.compare;
  }

  ignoreSetting(path: string, setting: string): void {
    this.warnings.add('ignored_setting', `${path}: ${setting} is ignored.`);
  }

  warnOfUntakenFiles(): void {
    const pathsOf = (files: Iterable<PackageFile>): string[] => [...files].map(({ path }) => path);
    this.warnings.addFiles(pathsOf(this.listed.filter((file) => !this.taken.has(file))), pathsOf(this.taken));
  }
}

/** @throws Refusal that names the file, and the key in it that does not fit. */
export function checked<T>(path: string, schema: z.ZodType<T>, value: unknown): T {
  try {
    return validate(schema, value, 'its content');
  } catch (error) {
    throw error instanceof Refusal ? broken(path, error.message) : error;
  }
}
