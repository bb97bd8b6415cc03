import { copyOf, newArray } from '../../../memory/arrays.js';
import { TranslationTooLarge } from '../../text-builder.js';

/** The bound that `TranslationTooLarge` names. */
export const MAX_FILE_BYTES = 32 * 1024 * 1024;
const NOWHERE = -1;
const DISTANCE_BYTES = 4;

/** A place in the code. Until it is bound, the jumps to it form a list through their own distances. */
export class Label {
  position = NOWHERE;
  lastUse = NOWHERE;

  get isBound(): boolean {
    return this.position !== NOWHERE;
  }
}

/** The bytes of a file, with a bound on their number. */
export class CodeBuffer {
  private buffer: Uint8Array = new Uint8Array(4096);
  private view = new DataView(this.buffer.buffer);

  /** The first `length` bytes are left as zeros. */
  constructor(public length: number) {}

  /** @throws TranslationTooLarge */
  byte(value: number): void {
    if (this.length === this.buffer.length) this.grow();
    this.buffer[this.length++] = value;
  }

  /** Up to four bytes, the lowest first. */
  integer(value: number, bytes: number): void {
    for (let at = 0; at < bytes; at++) this.byte(value >> (8 * at));
  }

  ascii(text: string): void {
    for (const character of text) this.byte(character.charCodeAt(0));
  }

  /** Ends an instruction with the distance from there to `label`. */
  distanceTo(label: Label): void {
    const at = this.length;
    this.integer(label.isBound ? label.position - at - DISTANCE_BYTES : label.lastUse, DISTANCE_BYTES);
    label.lastUse = at;
  }

  bind(label = new Label()): Label {
    label.position = this.length;
    for (let at = label.lastUse; at !== NOWHERE; ) {
      const earlier = this.view.getInt32(at, true);
      this.view.setInt32(at, this.length - at - DISTANCE_BYTES, true);
      at = earlier;
    }
    return label;
  }

  toBytes(): Uint8Array {
    return copyOf(this.buffer.subarray(0, this.length));
  }

  private grow(): void {
    if (this.length >= MAX_FILE_BYTES) throw new TranslationTooLarge();
    const larger = newArray(Uint8Array, Math.min(2 * this.length, MAX_FILE_BYTES));
    larger.set(this.buffer);
    this.buffer = larger;
    this.view = new DataView(larger.buffer);
  }
}
