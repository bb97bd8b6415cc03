import { constants, openSync, write, writeSync } from 'node:fs';
import { isatty } from 'node:tty';

const FLUSH_MS = 100;
const FLUSH_BYTES = 8192;
const MAX_WAITING_BYTES = 2 * 1024 * 1024;
const NEWLINE = 0x0a;

/**
 * Writes lines in batches and in the background, and never waits for its reader or its disk. Lines for which there is no
 * room, or which cannot be written, are dropped and counted.
 */
export class LogWriter {
  droppedLines = 0;
  private waiting = '';
  /** The part of a batch that is still to be written. */
  private unwritten: Buffer | undefined;
  private isWriting = false;
  private isMidLine = false;

  /** A write to `fd` must fail rather than wait, if it is a pipe, a socket or a terminal. */
  constructor(private readonly fd: number) {
    setInterval(() => this.startWriting(), FLUSH_MS).unref();
  }

  get isEmpty(): boolean {
    return this.waiting === '' && !this.unwritten;
  }

  write(line: string): void {
    if (this.waiting.length + line.length > MAX_WAITING_BYTES) this.droppedLines++;
    else this.waiting += line;
    if (this.waiting.length >= FLUSH_BYTES && !this.unwritten) this.startWriting();
  }

  /** One last try, for a process that is ending. */
  writeRest(): void {
    try {
      if (this.unwritten && !this.isWriting) writeSync(this.fd, this.unwritten);
      writeSync(this.fd, this.waiting);
    } catch {
      // Nobody is left to tell.
    }
  }

  private startWriting(): void {
    if (this.isWriting || this.isEmpty) return;
    if (!this.unwritten) {
      // A line that a failed write has cut short must not spoil the next.
      this.unwritten = Buffer.from(this.isMidLine ? `\n${this.waiting}` : this.waiting);
      this.waiting = '';
    }
    const batch = this.unwritten;
    this.isWriting = true;
    write(this.fd, batch, (error, writtenBytes) => {
      this.isWriting = false;
      if (error?.code === 'EAGAIN') return;
      if (error) this.droppedLines += batch.toString().split('\n').filter(Boolean).length;
      else if (writtenBytes > 0) this.isMidLine = batch[writtenBytes - 1] !== NEWLINE;
      this.unwritten = error || writtenBytes === batch.length ? undefined : batch.subarray(writtenBytes);
      if (!error && (this.unwritten || this.waiting.length >= FLUSH_BYTES)) this.startWriting();
    });
  }
}

/** Standard output, in a form that does not wait. */
export function nonBlockingOutput(): number {
  // Node makes a pipe or a socket non-blocking when this stream is first used, but not a terminal.
  const { fd } = process.stdout;
  if (process.platform !== 'linux' || !isatty(fd)) return fd;
  try {
    return openSync(`/proc/self/fd/${fd}`, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  } catch {
    return fd;
  }
}
