import { LF, Part, Scanner } from './scanner.js';

const TAB_COLUMNS = 8;
/** A cursor that is sent further means "as far as it goes". */
const MAX_ADDRESS = 250;
/** Characters from U+3000 on, whose first byte is at least this, are mostly two columns wide. */
const FIRST_WIDE_BYTE = 0xe3;

/** How much room some output needs, so that none of it wraps. It may overestimate. */
export class Extent {
  columns = 0;
  lines = 0;
  /** How many lines are as wide as the widest. Several are the sign of a picture. */
  widestLines = 0;
  /** The lowest row to which the cursor is sent, from 1. */
  addressedRows = 0;
  hasEscapes = false;
  /** Whether there are bytes that a terminal neither draws nor obeys. */
  hasUnseen = false;
  private readonly scanner = new Scanner();
  private measured = 0;
  private column = 0;

  /** `bytes` start with those of the call before. */
  measure(bytes: Uint8Array): void {
    for (; this.measured < bytes.length; this.measured++) {
      const byte = bytes[this.measured];
      const part = this.scanner.next(byte);
      if (part === Part.Character) this.advance(byte >= FIRST_WIDE_BYTE ? 2 : 1);
      else if (part === Part.Control) this.control(byte);
      else if (part === Part.CsiEnd) this.moveCursor(String.fromCharCode(byte));
      else if (part === Part.Escape) this.hasEscapes = true;
    }
  }

  private advance(columns: number): void {
    this.column += columns;
    if (this.column > this.columns) [this.columns, this.widestLines] = [this.column, 0];
  }

  private control(byte: number): void {
    if (byte === LF) this.lines++;
    if (byte === LF || byte === 0x0d) {
      if (this.column === this.columns) this.widestLines++;
      this.column = 0;
    } else if (byte === 0x09) this.column += TAB_COLUMNS - (this.column % TAB_COLUMNS);
    else if (byte === 0x08) this.column = Math.max(this.column - 1, 0);
    else this.hasUnseen = true;
  }

  private moveCursor(final: string): void {
    const [first, second = 1] = this.scanner.parameters.map((value) => (value > MAX_ADDRESS ? 1 : value || 1));
    if ('Hfd'.includes(final)) this.addressedRows = Math.max(this.addressedRows, first);
    if ('Hf'.includes(final)) this.column = second - 1;
    else if (final === 'G') this.column = first - 1;
    else if (final === 'C') this.column += first;
    else if (final === 'D') this.column = Math.max(this.column - first, 0);
    else if ('EF'.includes(final)) this.column = 0;
  }
}
