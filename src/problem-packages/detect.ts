import { basename } from 'node:path/posix';
import type { PackageFormat } from '../core/judge/package-formats.js';
import { broken } from './refusals.js';

/** In one folder, the first of these decides. */
const MARKERS = new Map<string, PackageFormat>([
  ['problem.xml', 'polygon'],
  ['init.yml', 'dmoj'],
  ['problem.yaml', 'kattis'],
  ['domjudge-problem.ini', 'kattis'],
]);

/** The format, by the outermost file that marks one, and the folder in which that file lies. */
export function detectFormat(paths: string[]): { format: PackageFormat; root: string } {
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
  const markers = paths
    .filter((path) => MARKERS.has(basename(path)))
    .sort((one, other) => folderOf(one).length - folderOf(other).length);
  if (markers.length === 0) return { format: 'plain', root: '' };
  const root = folderOf(markers[0]);
  const other = markers.find((path) => !path.startsWith(root));
  if (other) throw broken(other, `is of another problem than ${markers[0]}. A package holds one problem`);
  const [, format] = [...MARKERS].find(([name]) => markers.includes(root + name)) as [string, PackageFormat];
  return { format, root };
}
