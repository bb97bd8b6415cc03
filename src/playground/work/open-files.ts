import { decodeProgram } from '../../core/language/decode.js';
import { byId } from '../dom.js';
import { ALL_EXAMPLES } from '../language-examples.js';
import type { Programs } from '../programs/programs.js';
import { inputFrom, type Setup } from '../setup.js';
import { toast } from '../toast.js';
import type { Workspace } from '../workspace.js';
import { languageFor } from './files.js';

type Use = 'program' | 'input';

/** What the library takes for a program, and the service for an input. */
const MAX_MEBIBYTES: Record<Use, number> = { program: 64, input: 4 };

/** A file that is dropped on Input, or picked for it, becomes the input. Any other becomes a program. */
export function offerFiles(workspace: Workspace, programs: Programs | undefined): void {
  const take = async (file: File | undefined, use: Use): Promise<void> => {
    if (!file) return;
    if (file.size > MAX_MEBIBYTES[use] * 2 ** 20)
      return toast(
        `${file.name} is over ${MAX_MEBIBYTES[use]} MiB, which is the most for ${use === 'input' ? 'an' : 'a'} ${use}.`,
      );
    const buffer = await file.arrayBuffer().catch(() => undefined);
    if (!buffer) return toast(`${file.name} cannot be read as a file.`);
    const bytes = new Uint8Array(buffer);
    if (use === 'input') {
      workspace.tests.showTab('input');
      workspace.replaceInput(
        { ...inputFrom(bytes), asks: bytes.length === 0 ? false : undefined },
        `The input is now ${file.name}.`,
      );
    } else if (programs) {
      await programs.openFile(withProgram(workspace.setup, file.name, decodeProgram(bytes)));
    } else {
      workspace.source.editor.text = decodeProgram(bytes);
    }
  };

  const picker = byId<HTMLInputElement>('file');
  const pick = (use: Use): void => {
    picker.onchange = async () => {
      await take(picker.files?.[0], use);
      picker.value = '';
    };
    picker.click();
  };
  byId('open').onclick = () => pick('program');
  byId('open-input').onclick = () => pick('input');

  // Ahead of the editors, which would put the file's text among their own.
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    const use = byId('input-panel').contains(event.target as Node) ? 'input' : 'program';
    document.body.dataset.dropping = event.type === 'dragover' ? use : '';
    if (event.type === 'drop') void take(event.dataTransfer.files[0], use);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const)
    document.addEventListener(type, onDrag, { capture: true });
}

/** The input, the cases and the machine stay, but what an example has brought would only mislead another program. */
function withProgram(setup: Setup, fileName: string, program: string): Setup {
  const example = ALL_EXAMPLES.find((each) => each.setup.input === setup.input)?.setup;
  const cases = JSON.stringify(setup.cases) === JSON.stringify(example?.cases) ? undefined : setup.cases;
  const kept = { ...setup, input: example ? '' : setup.input, cases };
  const language = languageFor(fileName, setup.language);
  return { ...kept, program, fileName, language, breakpoints: undefined, progress: undefined };
}
