import { createHash } from 'node:crypto';
import { basename, dirname, extname, join, normalize } from 'node:path/posix';
import type { OwnProgram } from '../core/judge/plan.js';
import { willAllocate } from '../core/memory/meter.js';
import type { Contents } from './contents.js';
import { withoutByteOrderMark } from './files/text.js';
import { tooLarge } from './refusals.js';

export type ProgramLanguage = OwnProgram['language'];

/** A checker or an interactor as the package has it. */
export interface ProgramSources extends OwnProgram {
  /** The files that are compiled, or the one that is run. */
  mains: string[];
  /** Those and what they include or import, by their paths in the package. */
  files: Record<string, Uint8Array>;
  /** Macros for the compiler, as `NAME` or `NAME=value`. */
  defines: string[];
}

/** How a package names one. */
export interface NamedProgram {
  /** The file that calls for it. */
  path: string;
  /** Such as "its own checker". */
  what: string;
  /** Undefined if the way to call it is not known. */
  convention: string | undefined;
  /** Its sources, of which headers may be left out. */
  paths: string[];
  defines?: string[];
  /** Changes the text of each source. */
  substitute?: (text: string) => string;
}

const MAX_PROGRAM_BYTES = 16 * 1024 * 1024;
const MAX_FILES = 100;
const WASM_MAGIC = '\0asm';
const LANGUAGES = new Map<string, ProgramLanguage>([
  ...['.cpp', '.cc', '.cxx', '.c++', '.C'].map((ending) => [ending, 'cpp'] as const),
  ['.c', 'c'],
  ['.py', 'python'],
  ['.py3', 'python'],
  ['.wasm', 'wasm'],
]);

export const languageOf = (path: string): ProgramLanguage | undefined => LANGUAGES.get(extname(path));

/** The program, or what keeps it from being run, in words that follow "which". */
export async function readSources(contents: Contents, named: NamedProgram): Promise<ProgramSources | string> {
  const { convention, defines = [], substitute = (text) => text } = named;
  if (convention === undefined) return 'follows no protocol that is known';
  const paths = named.paths.map((path) => normalize(path));
  const lacking = paths.find((path) => !contents.files.has(path));
  if (lacking !== undefined || paths.length === 0) return `is not in the package${lacking ? ` (${lacking})` : ''}`;
  const found = await mainsOf(paths, contents);
  if (!found) return 'is not one program in C, C++ or Python 3, nor a WASI module';
  const { language, mains } = found;

  const files = new Map<string, Uint8Array>();
  let totalBytes = 0;
  const pending = new Set(mains);
  for (const path of pending) {
    const file = contents.take(contents.require(path, named.path));
    totalBytes += file.sizeBytes;
    if (totalBytes > MAX_PROGRAM_BYTES || pending.size > MAX_FILES)
      throw tooLarge(path, `takes a program past ${MAX_PROGRAM_BYTES} bytes or ${MAX_FILES} files`);
    willAllocate(3 * file.sizeBytes);
    const bytes = await file.read();
    // Latin-1 keeps every byte, whatever the encoding of the comments.
    const text = language === 'wasm' ? undefined : substitute(withoutByteOrderMark(bytes).toString('latin1'));
    if (language === 'python' && /^#![^\n]*(?:python|pypy)2/.test(text ?? '')) return 'is in Python 2';
    files.set(path, text === undefined ? new Uint8Array(bytes) : Buffer.from(text, 'latin1'));
    for (const other of usedBy(path, text ?? '', language, contents)) pending.add(other);
  }
  const hash = createHash('sha256').update(JSON.stringify([mains, defines]));
  for (const [path, bytes] of files) hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  return { language, convention, hash: hash.digest('hex'), mains, defines, files: Object.fromEntries(files) };
}

async function mainsOf(
  paths: string[],
  contents: Contents,
): Promise<Pick<ProgramSources, 'language' | 'mains'> | undefined> {
  const inLanguage = (...languages: ProgramLanguage[]): string[] =>
    paths.filter((path) => languages.includes(languageOf(path) as ProgramLanguage));
  const [modules, compiled, scripts] = [inLanguage('wasm'), inLanguage('c', 'cpp'), inLanguage('python')];
  if (modules.length === 1) return { language: 'wasm', mains: modules };
  if (compiled.length > 0 && scripts.length === 0)
    return { language: inLanguage('cpp').length > 0 ? 'cpp' : 'c', mains: compiled };
  const mains = scripts.length > 1 ? scripts.filter((path) => /^(?:__main__|main)\./.test(basename(path))) : scripts;
  if (mains.length === 1 && compiled.length === 0) return { language: 'python', mains };
  const file = paths.length === 1 ? contents.files.get(paths[0]) : undefined;
  if (!file || file.sizeBytes > MAX_PROGRAM_BYTES) return undefined;
  const start = (await file.read()).toString('latin1', 0, 100);
  if (start.startsWith(WASM_MAGIC)) return { language: 'wasm', mains: paths };
  return /^#![^\n]*python/.test(start) ? { language: 'python', mains: paths } : undefined;
}

/** The files of the package that a source includes or imports. No others are shown to the compiler or to Python. */
function usedBy(path: string, text: string, language: ProgramLanguage, { files }: Contents): string[] {
  const folder = dirname(path);
  if (language === 'python') {
    const prefix = folder === '.' ? '' : `${folder}/`;
    const words = new Set(text.match(/^[ \t]*(?:import|from)[ \t].*/gm)?.flatMap((line) => line.match(/\w+/g) ?? []));
    const isImported = (other: string): boolean => words.has(other.slice(prefix.length).split(/[/.]/)[0]);
    return [...files.keys()].filter((other) => other.startsWith(prefix) && other.endsWith('.py') && isImported(other));
  }
  const names = new Set(
    [...text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]{1,400})[">]/gm)].map(([, name]) => name),
  );
  return [...names].flatMap((name) => {
    if (files.has(join(folder, name))) return join(folder, name);
    // Judges keep it on the compiler's path, and packages wherever they like.
    return name === 'testlib.h' ? ([...files.keys()].find((other) => basename(other) === name) ?? []) : [];
  });
}
