import type { Input } from '../runtime/streams.js';

/** Run times have a long tail, so without a hint a run is taken to have more ahead of it than behind. */
const WITHOUT_HINT = 2.5;
const MAX_MULTIPLE = 64;

/**
 * Guesses how much of a run is still to come, as a multiple of what is past. A run that keeps reading its input is
 * likely to go on as it has until it has read it all.
 */
export class RemainingWork {
  private samples = 0;
  private readBytes = 0;
  private samplesAtLastRead = 0;

  /** Call it at each sample. */
  multiple({ readBytes, unreadBytes }: Input): number {
    // The program is being run again.
    if (readBytes < this.readBytes) this.samples = this.samplesAtLastRead = 0;
    this.samples++;
    if (readBytes !== this.readBytes) this.samplesAtLastRead = this.samples;
    this.readBytes = readBytes;
    if (unreadBytes === 0 || 2 * this.samplesAtLastRead <= this.samples) return WITHOUT_HINT;
    return Math.min(Math.max(unreadBytes / (readBytes + 1), 1), MAX_MULTIPLE);
  }
}
