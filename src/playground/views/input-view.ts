import { Decoration } from '@codemirror/view';
import { byId, counted, grouped } from '../dom.js';
import { Layer, TextEditor } from '../editor/text-editor.js';
import { asksForInput, type Setup } from '../setup.js';

const READ = Decoration.mark({ class: 'read' });

/** The input, with the part that has been read marked. */
export class InputView {
  readonly editor: TextEditor;
  private readonly read = new Layer();
  private readonly asksBox = byId<HTMLInputElement>('asks');
  private asks: boolean | undefined;
  private markedEnd = 0;
  private encoded = { text: '', bytes: new Uint8Array(0) };

  constructor(onEdit: () => void) {
    this.editor = new TextEditor(byId('input'), {
      label: 'Input',
      placeholder: 'Prepare the input here, or type it when the program asks',
      onEdit: () => {
        this.markedEnd = 0;
        onEdit();
      },
      extensions: this.read.field,
    });
    this.asksBox.onchange = () => {
      const { checked } = this.asksBox;
      this.asks = checked === asksForInput({ input: this.editor.text }) ? undefined : checked;
      onEdit();
    };
  }

  get values(): Pick<Setup, 'input' | 'asks'> {
    return { input: this.editor.text, asks: this.asks };
  }

  set values({ input, asks }: Pick<Setup, 'input' | 'asks'>) {
    this.editor.text = input;
    this.asks = asks;
  }

  /** Whether a run that has read so much would meet the end of the prepared input. */
  endsAt(readBytes = 0): boolean {
    return readBytes > 0 && readBytes >= this.encoded.bytes.length && !asksForInput(this.values);
  }

  show(readBytes: number | undefined): void {
    const { text } = this.editor;
    if (text !== this.encoded.text) this.encoded = { text, bytes: new TextEncoder().encode(text) };
    const { bytes } = this.encoded;
    // A character counts as read once all of its bytes are.
    const end = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(0, readBytes ?? 0), {
      stream: true,
    }).length;
    if (end !== this.markedEnd) this.editor.mark(this.read, end > 0 ? [READ.range(0, end)] : []);
    this.markedEnd = end;
    this.asksBox.checked = asksForInput(this.values);
    const size = counted(bytes.length, 'byte');
    byId('input-note').textContent =
      readBytes === undefined || bytes.length === 0
        ? size
        : `${grouped(Math.min(readBytes, bytes.length))} of ${size} read`;
  }
}
