import { basename } from 'node:path/posix';
import { z } from 'zod';
import type { PackageFormat } from '../core/judge/package-formats.js';
import type { Contents } from './contents.js';
import { isFps } from './formats/fps-xml.js';
import { HYDRO_KEYS } from './formats/hydro-settings.js';
import { SYZOJ_CHECKER } from './formats/syzoj.js';
import { pickProblem } from './pick.js';

interface Marker {
  name: RegExp;
  /** Undefined if the file is not what its name suggests. */
  formatOf(path: string, contents: Contents): PackageFormat | undefined | Promise<PackageFormat | undefined>;
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

const keysOf = async (path: string, contents: Contents): Promise<string[]> =>
  Object.keys(await contents.yaml(path, z.looseObject({}).catch({})));

const ifHasKey =
  (format: PackageFormat, ...wanted: string[]): Marker['formatOf'] =>
  async (path, contents) =>
    (await keysOf(path, contents)).some((key) => wanted.includes(key)) ? format : undefined;

function kattisOrHydro(path: string, contents: Contents): PackageFormat {
  const has = (folder: string): boolean => contents.hasFolder(folderOf(path) + folder);
  return has('testdata') && !has('data') ? 'hydro' : 'kattis';
}

async function hydroOrLuogu(path: string, contents: Contents): Promise<PackageFormat | undefined> {
  const keys = await keysOf(path, contents);
  if (keys.some((key) => HYDRO_KEYS.includes(key))) return 'hydro';
  return keys.some((key) => contents.files.has(folderOf(path) + key)) ? 'luogu' : undefined;
}

/** A later list counts only if no earlier one has a match, since its names are common. In one folder, the first decides. */
const MARKERS: Marker[][] = [
  [
    { name: /^problem\.xml$/, formatOf: async (path, contents) => ((await isFps(path, contents)) ? 'fps' : 'polygon') },
    { name: /^init\.yml$/, formatOf: () => 'dmoj' },
    { name: /^problem\.yaml$/, formatOf: kattisOrHydro },
    { name: /^domjudge-problem\.ini$/, formatOf: () => 'kattis' },
  ],
  [
    { name: /^task\.yaml$/, formatOf: ifHasKey('cms', 'name', 'nome_breve', 'n_input') },
    { name: /^problem\.conf$/, formatOf: () => 'uoj' },
    { name: /^data\.yml$/, formatOf: ifHasKey('syzoj', 'subtasks') },
    { name: /^config\.ya?ml$/, formatOf: hydroOrLuogu },
    { name: SYZOJ_CHECKER, formatOf: () => 'syzoj' },
  ],
  [{ name: /\.xml$/i, formatOf: async (path, contents) => ((await isFps(path, contents)) ? 'fps' : undefined) }],
];

/** The format, by the outermost file that marks one, and the folder in which that file lies. */
export async function detectFormat(
  contents: Contents,
  pick?: string,
): Promise<{ format: PackageFormat; root: string }> {
  for (const markers of MARKERS) {
    const marked = [...contents.files.keys()]
      .map((path) => ({ path, root: folderOf(path), rank: markers.findIndex(({ name }) => name.test(basename(path))) }))
      .filter(({ rank }) => rank >= 0)
      .sort((one, other) => one.root.length - other.root.length || one.rank - other.rank);
    const problems: { path: string; name: string; format: PackageFormat; root: string }[] = [];
    for (const { path, root, rank } of marked) {
      if (problems.some((outer) => path.startsWith(outer.root))) continue;
      const format = await markers[rank].formatOf(path, contents);
      // One file of FPS holds many problems, so its reader chooses among those of all files.
      if (format === 'fps') return { format, root: '' };
      if (format) problems.push({ path, name: root.slice(0, -1), format, root });
    }
    if (problems.length > 0) return pickProblem(problems, pick);
  }
  return { format: 'plain', root: '' };
}
