import { Decoration } from '@codemirror/view';
import { encode, exactText, fromHex, type Hex, toHex } from '../bytes.js';
import { byId, counted, grouped } from '../dom.js';
import { Layer, TextEditor } from '../editor/text-editor.js';
import { asksForInput, type Setup } from '../setup.js';
import { toast } from '../toast.js';

const READ = Decoration.mark({ class: 'read' });

export type InputValues = Pick<Setup, 'input' | 'isInputHex' | 'asks'>;

/** The input, as text or in hex, with the part that has been read marked. */
export class InputView {
  readonly editor: TextEditor;
  private readonly read = new Layer();
  private readonly asksBox = byId<HTMLInputElement>('asks');
  private readonly hexBox = byId<HTMLInputElement>('input-hex');
  private asks: boolean | undefined;
  private markedEnd = 0;
  private cached: { text: string; isHex: boolean; parsed: Partial<Hex> & Pick<Hex, 'bytes'> } | undefined;

  constructor(onEdit: () => void) {
    this.editor = new TextEditor(byId('input'), {
      label: 'Input',
      placeholder: 'Type the input here, or drop a file',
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
    this.hexBox.onchange = () => {
      this.convert();
      onEdit();
    };
  }

  get values(): InputValues {
    return { input: this.editor.text, isInputHex: this.hexBox.checked || undefined, asks: this.asks };
  }

  set values({ input, isInputHex = false, asks }: InputValues) {
    this.editor.load(input);
    this.hexBox.checked = isInputHex;
    this.asks = asks;
  }

  /** Ctrl+Z brings the text back, unless it was in the other notation. */
  replace(values: InputValues): void {
    if (Boolean(values.isInputHex) !== this.hexBox.checked) this.values = values;
    this.editor.text = values.input;
    this.asks = values.asks;
  }

  /** Whether a run that has read so much would meet the end of the prepared input. */
  endsAt(readBytes = 0): boolean {
    return readBytes > 0 && readBytes >= this.parsed.bytes.length && !asksForInput(this.values);
  }

  show(readBytes: number | undefined): void {
    const { bytes, ends, fault } = this.parsed;
    const read = bytes.subarray(0, readBytes ?? 0);
    // A character counts as read once all of its bytes are.
    const end = ends
      ? (ends[read.length - 1] ?? 0)
      : new TextDecoder('utf-8', { ignoreBOM: true }).decode(read, { stream: true }).length;
    if (end !== this.markedEnd) this.editor.mark(this.read, end > 0 ? [READ.range(0, end)] : []);
    this.markedEnd = end;
    this.asksBox.checked = asksForInput(this.values);
    const size = counted(bytes.length, 'byte');
    const note = byId('input-note');
    note.title = note.textContent =
      fault ?? (readBytes === undefined || bytes.length === 0 ? size : `${grouped(read.length)} of ${size} read`);
    note.classList.toggle('failed', fault !== undefined);
  }

  private get parsed(): Partial<Hex> & Pick<Hex, 'bytes'> {
    const [text, isHex] = [this.editor.text, this.hexBox.checked];
    if (text !== this.cached?.text || isHex !== this.cached.isHex)
      this.cached = { text, isHex, parsed: isHex ? fromHex(text) : { bytes: encode(text) } };
    return this.cached.parsed;
  }

  /** The bytes stay the same. Where no text has them, they stay in hex. */
  private convert(): void {
    const { editor, hexBox } = this;
    const hex = hexBox.checked ? undefined : fromHex(editor.text);
    const text = !hex ? toHex(encode(editor.text)) : hex.fault ? undefined : exactText(hex.bytes);
    if (text !== undefined) {
      editor.load(text);
      return;
    }
    hexBox.checked = true;
    toast(hex?.fault ?? 'These bytes are not text in UTF-8, so they stay in hex.');
  }
}
