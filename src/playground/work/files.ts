import { decodeProgram } from '../../core/language/decode.js';
import { fileEnding, type Language, languageOfFile } from '../../core/language/names.js';
import type { TextTarget } from '../../core/translate/translate.js';
import { byId, element } from '../dom.js';
import { toast } from '../toast.js';

/** What the library takes. */
const MAX_FILE_BYTES = 64 * 1024 * 1024;
const DOWNLOAD_GRACE_MS = 60_000;
const endingOf = (kind: Language | TextTarget): string =>
  kind === 'python' ? 'py' : kind === 'c' ? 'c' : fileEnding(kind);

/** Hands over each file that is picked with Open, or dropped anywhere on the page. */
export function onProgramFile(open: (name: string, text: string) => void): void {
  const take = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    if (file.size > MAX_FILE_BYTES) return toast(`${file.name} is over 64 MiB, which is the most for a program.`);
    const bytes = await file.arrayBuffer().catch(() => undefined);
    if (bytes) open(file.name, decodeProgram(new Uint8Array(bytes)));
    else toast(`${file.name} cannot be read as a file.`);
  };

  const picker = byId<HTMLInputElement>('file');
  byId('open').onclick = () => picker.click();
  picker.onchange = async () => {
    await take(picker.files?.[0]);
    picker.value = '';
  };

  // Ahead of the editors, which would put the file's text among their own.
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') void take(event.dataTransfer.files[0]);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const)
    document.addEventListener(type, onDrag, { capture: true });
}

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
