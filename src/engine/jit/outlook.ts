import type { Input } from '../runtime/streams.js';

/**
 * Guesses how much of a run is still to come, as a multiple of what is past. Without a hint that is 1. A run that keeps
 * reading its input is likely to go on as it has until it has read it all.
 */
export class Outlook {
  private samples = 0;
  private readBytes = 0;
  private samplesAtLastRead = 0;

  constructor(private readonly maxMultiple: number) {}

  /** Call it at each sample. */
  multiple(input: Input): number {
    // The program is being run again.
    if (input.readBytes < this.readBytes) this.samples = this.samplesAtLastRead = 0;
    this.samples++;
    if (input.readBytes !== this.readBytes) this.samplesAtLastRead = this.samples;
    this.readBytes = input.readBytes;
    if (2 * this.samplesAtLastRead <= this.samples) return 1;
    return Math.min(Math.max(input.unreadBytes / (this.readBytes + 1), 1), this.maxMultiple);
  }
}
