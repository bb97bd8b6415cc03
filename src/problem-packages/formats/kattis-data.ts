import { basename, dirname, extname, join } from 'node:path/posix';
import { z } from 'zod';
import { MAX_PATH_CHARACTERS } from '../bounds.js';
import { type Contents, checked } from '../contents.js';
import type { PackageFile } from '../files/links.js';
import { parseYaml } from '../files/yaml.js';
import { broken, unsupported } from '../refusals.js';
import type { Substitute } from './kattis-programs.js';
import { caseSchema, type GroupSettings, groupSchema, isGroupKey } from './kattis-settings.js';
import { byCodeUnits } from './plain-names.js';

/** A folder from data/ down that has cases. */
export interface DataFolder {
  /** Its path below data/, which is empty for data/ itself. */
  name: string;
  /** The file that its own settings come from, if it has one. */
  settingsPath?: string;
  settings: GroupSettings;
  /** In the order of judging. */
  children: (DataFolder | DataCase)[];
}

export interface DataCase {
  name: string;
  settingsPath?: string;
  settings: GroupSettings;
  input: PackageFile;
  answer: PackageFile;
}

export const isFolder = (child: DataFolder | DataCase): child is DataFolder => 'children' in child;

export const withDescendants = (folder: DataFolder): (DataFolder | DataCase)[] => [
  folder,
  ...folder.children.flatMap((child) => (isFolder(child) ? withDescendants(child) : child)),
];

/** `sortsByFile` is the order of problemtools, in which the case `1-b` comes before `1` because `-` is before `.`. */
export async function readData(contents: Contents, sortsByFile: boolean, substitute: Substitute): Promise<DataFolder> {
  const names: string[] = [];
  for (const [path, file] of contents.files) {
    if (!/^data\/(?:sample|secret)(?:\/|$)/.test(path)) continue;
    if (file.isDeadLink) await file.read();
    if (/\.files\//.test(path)) throw unsupported(path, 'a solution must read this file, and Brainfuck has no files');
    if (path.endsWith('.in') && !path.includes('/-')) names.push(path.slice('data/'.length, -'.in'.length));
  }
  if (names.length === 0) throw broken('data/secret', 'has no tests, which are pairs such as 1.in and 1.ans');
  contents.requireRoomFor(names.length);

  const folders = new Map<string, DataFolder>();
  const folderAt = async (name: string): Promise<DataFolder> => {
    const known = folders.get(name);
    if (known) return known;
    const folder = await readFolder(name, contents, substitute);
    folders.set(name, folder);
    if (name !== '') (await folderAt(parentOf(name))).children.push(folder);
    return folder;
  };
  for (const name of names) (await folderAt(parentOf(name))).children.push(await readCase(name, contents));

  const sortKey = (child: DataFolder | DataCase): string =>
    sortsByFile && !isFolder(child) ? `${child.name}.ans` : child.name;
  for (const { children } of folders.values()) children.sort((one, other) => byCodeUnits(sortKey(one), sortKey(other)));
  return folderAt('');
}

const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('/')));

async function readFolder(name: string, contents: Contents, substitute: Substitute): Promise<DataFolder> {
  const settingsPath = ['test_group.yaml', 'testdata.yaml']
    .map((file) => join('data', name, file))
    .find((path) => contents.files.has(path));
  if (!settingsPath) return { name, settings: {}, children: [] };
  const given = checked(
    settingsPath,
    z.looseObject({}),
    parseYaml(substitute(await contents.text(settingsPath)), settingsPath),
  );
  for (const key of Object.keys(given)) if (!isGroupKey(key)) contents.ignoreSetting(basename(settingsPath), key);
  return { name, settingsPath, settings: checked(settingsPath, groupSchema, given), children: [] };
}

async function readCase(name: string, contents: Contents): Promise<DataCase> {
  if (!contents.files.has(`data/${name}.ans`))
    throw broken(`data/${name}.in`, `is an input without its answer, ${name}.ans`);
  const settingsPath = contents.files.has(`data/${name}.yaml`) ? `data/${name}.yaml` : undefined;
  return {
    name,
    settingsPath,
    settings: settingsPath ? await contents.yaml(settingsPath, caseSchema) : {},
    input: await behindFlattenedLinks(`data/${name}.in`, contents),
    answer: await behindFlattenedLinks(`data/${name}.ans`, contents),
  };
}

/**
 * Git on Windows and some archivers store a link as an ordinary file that holds its target. A real test cannot be
 * mistaken for one, because the format has it end in a line feed.
 */
async function behindFlattenedLinks(path: string, contents: Contents, hopsLeft = 8): Promise<PackageFile> {
  const file = contents.take(contents.files.get(path) as PackageFile);
  if (file.sizeBytes > MAX_PATH_CHARACTERS || hopsLeft === 0) return file;
  const target = join(dirname(path), String(await file.read()));
  const isLink = target !== path && extname(target) === extname(path) && contents.files.has(target);
  return isLink ? behindFlattenedLinks(target, contents, hopsLeft - 1) : file;
}
