import type { Run } from '../runtime/run.js';

const MAX_FINGERPRINTS = 4096;
/** A larger window would cost more to hash than the hint is worth. */
const MAX_WINDOW_BYTES = 256 * 1024;
/** Hashing then takes under half a percent of the time. */
const BYTES_PER_MS = 16_000;
const MIN_GAP_MS = 0.25;

/**
 * Hashes of the states in which a run was seen between its slices. One that comes again proves nothing, but makes a long
 * look ahead worth its cost. So cycles are found that only compiled code gets round quickly.
 */
export class Fingerprints {
  private readonly seen = new Set<number>();
  private dueMs = 0;

  clear(): void {
    if (this.seen.size > 0) this.seen.clear();
  }

  isRepeat({ op, tape }: Run, ranMs: number): boolean {
    const { cells, width } = tape;
    const bytes = width * cells.BYTES_PER_ELEMENT;
    if (ranMs < this.dueMs || bytes > MAX_WINDOW_BYTES) return false;
    this.dueMs = ranMs + Math.max(bytes / BYTES_PER_MS, MIN_GAP_MS);
    const words = new Int32Array(cells.buffer, cells.byteOffset, Math.ceil(bytes / Int32Array.BYTES_PER_ELEMENT));
    let hash = mix(mix(0, op), tape.pointer);
    for (let at = 0; at < words.length; at++) hash = mix(hash, words[at]);
    if (this.seen.has(hash)) return true;
    if (this.seen.size === MAX_FINGERPRINTS) this.seen.clear();
    this.seen.add(hash);
    return false;
  }
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x85ebca6b);
  return product ^ (product >>> 15);
}
