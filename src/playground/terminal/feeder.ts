import type { Terminal } from '@xterm/xterm';
import { LF } from './scanner.js';

/** xterm.js lets the page breathe only between pieces, and a single escape can redraw the whole screen. */
const PIECE_BYTES = 4096;
const ESCAPED_PIECE_BYTES = 128;
/** Of more than this, the start is passed over. */
const MAX_REPLAY_BYTES = 4 * 1024 * 1024;
/** Ends any sequence that was cut off, and resets the terminal. */
const RESET = '\x18\x1bc';

/** Brings a terminal to show the start of some bytes. It cannot take bytes back, so then it begins again. */
export class Feeder {
  /** The bytes that the terminal has had since it was reset. */
  from = 0;
  to = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private first = 0;
  private hasEscapes = false;
  private decoder = new TextDecoder();
  private isStale = false;
  private isWriting = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly onWritten: () => void,
  ) {}

  /** Unless `isNew`, `bytes` and those of the call before agree as far as both go. */
  show(bytes: Uint8Array, hasEscapes: boolean, isNew: boolean): void {
    this.bytes = bytes;
    this.hasEscapes = hasEscapes;
    this.isStale ||= isNew || this.to > bytes.length;
    if (!this.isStale && this.to === bytes.length) return;
    this.first = this.firstThatMatters();
    if (!this.isWriting) this.write();
  }

  /** One piece at a time, so that what is no longer wanted is not waited for. */
  private write(): void {
    const isAnew = this.isStale || this.to < this.first;
    if (isAnew) {
      this.from = this.to = this.first;
      this.decoder = new TextDecoder('utf-8', { ignoreBOM: true });
      this.isStale = false;
    }
    const piece = this.bytes.subarray(this.to, this.to + (this.hasEscapes ? ESCAPED_PIECE_BYTES : PIECE_BYTES));
    this.to += piece.length;
    this.isWriting = isAnew || piece.length > 0;
    if (!this.isWriting) this.onWritten();
    else this.terminal.write((isAnew ? RESET : '') + this.decoder.decode(piece, { stream: true }), () => this.write());
  }

  /** Without escapes, lines that would scroll out of the terminal's memory leave no trace. */
  private firstThatMatters(): number {
    const { bytes, terminal } = this;
    const least = Math.max(bytes.length - MAX_REPLAY_BYTES, 0);
    if (this.hasEscapes) return least;
    let start = bytes.length;
    for (let lines = terminal.rows + (terminal.options.scrollback ?? 0); lines > 0 && start > least; lines--)
      start = bytes.lastIndexOf(LF, start - 1);
    return start > least ? start + 1 : least;
  }
}
