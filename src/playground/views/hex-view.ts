import { byId, element, hex } from '../dom.js';
import { VirtualRows } from './virtual-rows.js';

const ROW_PX = 22;
const CHARACTER_PX = 7.9;

/** Bytes in hex, with their characters beside them. */
export class HexView {
  private readonly rows = new VirtualRows(byId('output-hex'), 'Output in hex', ROW_PX, () => this.show(this.bytes));
  private bytes: Uint8Array = new Uint8Array(0);

  constructor(onPick: (index: number) => void) {
    this.rows.onPick = onPick;
  }

  show(bytes: Uint8Array): void {
    this.bytes = bytes;
    // A row is its offset and margins, and four characters for each byte.
    const perRow = [32, 16, 8].find((count) => (4 * count + 12) * CHARACTER_PX <= this.rows.widthPx) ?? 4;
    this.rows.show(Math.ceil(bytes.length / perRow), (row) => {
      const first = row * perRow;
      const some = [...bytes.subarray(first, first + perRow)];
      const pickable = (text: string, at: number): HTMLElement => {
        const made = element('i', '', text);
        made.dataset.index = String(first + at);
        return made;
      };
      const digits = some.flatMap((byte, at) => [pickable(hex(byte, 2), at), ' ']);
      const characters = some.map((byte, at) =>
        pickable(byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·', at),
      );
      const offset = element('span', '', `${hex(first, 6)}  `);
      const gap = ' '.repeat(3 * (perRow - some.length) + 1);
      return element('div', 'hex-row', offset, ...digits, element('span', '', gap, ...characters));
    });
  }
}
