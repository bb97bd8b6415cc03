import type { RunAnswer } from '../../jobs/answer-schemas.js';
import { byId, chosen, counted, element, hex } from '../dom.js';
import { TextEditor } from '../editor/text-editor.js';
import { fromBase64 } from '../setup.js';
import { VirtualRows } from './virtual-rows.js';

const ROW_PX = 22;
const CHARACTER_PX = 7.9;

/** The output so far, as text or as bytes. */
export class OutputView {
  private readonly editor = new TextEditor(byId('output'), {
    label: 'Output',
    placeholder: 'Nothing has been written',
  });
  private readonly rows = new VirtualRows(byId('output-hex'), 'Output in hex', ROW_PX, () => this.draw());
  private answer: RunAnswer | undefined;
  private bytes: Uint8Array = new Uint8Array(0);

  constructor() {
    byId('output-format').onchange = () => this.draw();
  }

  show(answer: RunAnswer | undefined): void {
    if (answer === this.answer) return;
    this.answer = answer;
    this.bytes = answer?.outputBase64
      ? fromBase64(answer.outputBase64)
      : new TextEncoder().encode(answer?.output ?? '');
    const caveat = answer?.outputBase64 ? ', not valid UTF-8' : '';
    byId('output-note').textContent = answer ? counted(this.bytes.length, 'byte') + caveat : '';
    this.draw();
  }

  private draw(): void {
    const isHex = chosen(byId('output-format')) === 'hex';
    byId('output').hidden = isHex;
    byId('output-hex').hidden = !isHex;
    if (!isHex) {
      this.editor.text = this.answer?.output ?? '';
      return;
    }
    // A row is its offset and margins, and four characters for each byte.
    const perRow = [32, 16, 8].find((count) => (4 * count + 12) * CHARACTER_PX <= this.rows.widthPx) ?? 4;
    this.rows.show(Math.ceil(this.bytes.length / perRow), (row) => {
      const bytes = [...this.bytes.subarray(row * perRow, (row + 1) * perRow)];
      const digits = bytes
        .map((byte) => hex(byte, 2))
        .join(' ')
        .padEnd(3 * perRow);
      const characters = bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·')).join('');
      return element(
        'div',
        'hex-row',
        element('span', '', `${hex(row * perRow, 6)}  `),
        digits,
        element('span', '', ` ${characters}`),
      );
    });
  }
}
