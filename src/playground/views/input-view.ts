import { Decoration } from '@codemirror/view';
import { byId, counted, grouped } from '../dom.js';
import { Layer, TextEditor } from '../editor/text-editor.js';

const READ = Decoration.mark({ class: 'read' });

/** The input, with the part that has been read marked. */
export class InputView {
  readonly editor: TextEditor;
  private readonly read = new Layer();
  private encoded = { text: '', bytes: new Uint8Array(0) };

  constructor(onEdit: () => void) {
    this.editor = new TextEditor(byId('input'), {
      label: 'Input',
      placeholder: 'What the program reads',
      onEdit,
      extensions: this.read.field,
    });
  }

  show(readBytes: number | undefined): void {
    const { text } = this.editor;
    if (text !== this.encoded.text) this.encoded = { text, bytes: new TextEncoder().encode(text) };
    const { bytes } = this.encoded;
    // A character counts as read once all of its bytes are.
    const end = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(0, readBytes ?? 0), {
      stream: true,
    }).length;
    this.editor.mark(this.read, end > 0 ? [READ.range(0, end)] : []);
    const size = counted(bytes.length, 'byte');
    byId('input-note').textContent =
      readBytes === undefined || bytes.length === 0 ? size : `${grouped(readBytes)} of ${size} read`;
  }
}
