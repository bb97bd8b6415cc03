import { newArray } from '../../memory/arrays.js';

const NOTHING = new Uint8Array(0);

/** Bytes that are only ever added to, so a view of them stays true. */
export class ByteLog {
  length = 0;
  private bytes: Uint8Array = NOTHING;

  append(more: Uint8Array): void {
    const length = this.length + more.length;
    if (length > this.bytes.length) {
      const larger = newArray(Uint8Array, Math.max(length, 2 * this.bytes.length));
      larger.set(this.view());
      this.bytes = larger;
    }
    this.bytes.set(more, this.length);
    this.length = length;
  }

  view(start = 0, end = this.length): Uint8Array {
    return this.bytes.subarray(start, end);
  }
}
