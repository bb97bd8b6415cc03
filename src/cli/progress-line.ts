import { printable } from './excerpt.js';

const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error that says what is going on. It is drawn only on a terminal. */
export class ProgressLine {
  readonly isShown = process.stderr.isTTY === true && process.env.TERM !== 'dumb';
  private readonly timer = this.isShown ? setInterval(() => this.draw(), 1000) : undefined;
  private text = '';
  private drawnAtMs = Number.NEGATIVE_INFINITY;

  show(text: string): void {
    this.text = text;
    this.draw();
  }

  /** It can be called for every item, since it draws only now and then. */
  count(verb: string, done: number, total: number, noun: string): void {
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '.');
    this.text = `${verb} [${bar}] ${done} of ${total} ${noun}`;
    if (performance.now() - this.drawnAtMs >= REDRAW_MS) this.draw();
  }

  end(): void {
    clearInterval(this.timer);
    if (this.isShown) process.stderr.write(CLEAR_LINE);
  }

  private draw(): void {
    if (!this.isShown) return;
    this.drawnAtMs = performance.now();
    const line = `${printable(this.text)} (${Math.floor(process.uptime())} s)`;
    // A line that wraps cannot be cleared.
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }
}
