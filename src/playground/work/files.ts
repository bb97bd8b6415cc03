import { fileEnding, type Language, languageOfFile } from '../../core/language/names.js';
import type { TextTarget } from '../../core/translate/translate.js';
import { element } from '../dom.js';

const DOWNLOAD_GRACE_MS = 60_000;
const endingOf = (kind: Language | TextTarget): string =>
  kind === 'python' ? 'py' : kind === 'c' ? 'c' : fileEnding(kind);

/** The language of an opened file. Where its ending does not say, the chosen one stays. */
export function languageFor(fileName: string, chosen: Language): Language {
  return languageOfFile(fileName) ?? (/\.bf?$/i.test(fileName) ? 'brainfuck' : chosen);
}

/** The opened file's name, with the ending that says which language it holds. */
export function fileNameFor(target: Language | TextTarget, opened = 'program'): string {
  if (target === 'brainfuck' && /\.bf?$/i.test(opened)) return opened;
  return `${opened.replace(/(?<=.)\.[^.]*$/, '')}.${endingOf(target)}`;
}

export function download(name: string, content: string | Uint8Array): void {
  const link = element('a', '');
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_GRACE_MS);
}
