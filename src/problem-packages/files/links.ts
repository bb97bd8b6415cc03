import { willAllocate } from '../../core/memory/meter.js';
import { MAX_FOLDER_DEPTH, MAX_PATH_CHARACTERS, maxEntries, type PackageBounds } from '../bounds.js';
import { broken, tooLarge } from '../refusals.js';
import type { SourceFile } from './source.js';

/** What a link becomes if it leads to nothing in the package. It is refused only if it is needed. */
export interface PackageFile extends Omit<SourceFile, 'isLink'> {
  isDeadLink?: true;
}

interface Folder {
  parent?: Folder;
  children: Map<string, Node>;
}
interface Link {
  parent: Folder;
  target: string;
  /** Null if it leads nowhere, and while it is being followed, which ends a cycle. */
  end?: Folder | SourceFile | null;
}
type Node = Folder | Link | SourceFile;

const MAX_LINKS_IN_A_ROW = 40;
/** What a file or a folder takes in the lists of a package and of its reader, besides its path. */
const ENTRY_BYTES = 768;

/** The files by path, as they would be with every link replaced by a copy of what it points to. */
export async function followLinks(files: SourceFile[], bounds: PackageBounds): Promise<PackageFile[]> {
  const found: PackageFile[] = [];
  let entries = 0;
  const collect = (folder: Folder, prefix: string, above: Folder[]): void => {
    for (const [name, node] of folder.children) {
      const path = prefix + name;
      if (++entries > maxEntries(bounds)) throw tooManyEntries(path, bounds);
      if (above.length > MAX_FOLDER_DEPTH || path.length > MAX_PATH_CHARACTERS) throw tooDeep(path);
      willAllocate(ENTRY_BYTES + 8 * path.length);
      const end = follow(node, 0);
      if (end && 'read' in end) found.push({ path, sizeBytes: end.sizeBytes, read: end.read });
      else if (end && end !== folder && !above.includes(end)) collect(end, `${path}/`, [...above, folder]);
      else found.push(deadLink(path));
    }
  };
  collect(await buildTree(files, bounds), '', []);
  return found;
}

const tooManyEntries = (path: string, bounds: PackageBounds) =>
  tooLarge(path, `takes the package past ${maxEntries(bounds)} files and folders, counting those behind links`);

const tooDeep = (path: string) =>
  tooLarge(path, `is more than ${MAX_FOLDER_DEPTH} folders deep or ${MAX_PATH_CHARACTERS} characters long`);

function deadLink(path: string): PackageFile {
  const read = (): Promise<Buffer> =>
    Promise.reject(broken(path, 'is a link that leads to no file within the package'));
  return { path, sizeBytes: 0, isDeadLink: true, read };
}

async function buildTree(files: SourceFile[], bounds: PackageBounds): Promise<Folder> {
  const root: Folder = { children: new Map() };
  let folders = 0;
  for (const file of files) {
    const names = file.path.split('/');
    const name = names.pop() as string;
    willAllocate(256 * (1 + names.length));
    let parent = root;
    for (const folderName of names) {
      const folder = parent.children.get(folderName) ?? { parent, children: new Map() };
      if (!('children' in folder)) throw broken(file.path, `lies in ${folderName}, which is not a folder`);
      if (folder.children.size === 0 && ++folders > maxEntries(bounds)) throw tooManyEntries(file.path, bounds);
      parent.children.set(folderName, folder);
      parent = folder;
    }
    if (parent.children.has(name)) throw broken(file.path, 'is in the package twice');
    const isShort = file.sizeBytes <= MAX_PATH_CHARACTERS;
    parent.children.set(name, file.isLink ? { parent, target: isShort ? String(await file.read()) : '' } : file);
  }
  return root;
}

function follow(node: Node | undefined, depth: number): Folder | SourceFile | null {
  if (!node || !('target' in node)) return node ?? null;
  if (node.end !== undefined) return node.end;
  node.end = null;
  if (depth === MAX_LINKS_IN_A_ROW || node.target === '' || node.target.startsWith('/')) return null;
  let at: Folder | SourceFile | null = node.parent;
  for (const name of node.target.split('/')) {
    if (!at || !('children' in at)) return null;
    if (name !== '' && name !== '.') at = follow(name === '..' ? at.parent : at.children.get(name), depth + 1);
  }
  node.end = at;
  return at;
}
