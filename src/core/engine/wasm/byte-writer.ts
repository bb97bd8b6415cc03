const FLOAT = new DataView(new ArrayBuffer(Float64Array.BYTES_PER_ELEMENT));

/** Appends numbers in WebAssembly's encodings. */
export class ByteWriter {
  private buffer = new Uint8Array(1024);
  private length = 0;

  byte(value: number): this {
    if (this.length === this.buffer.length) this.grow(1);
    this.buffer[this.length++] = value;
    return this;
  }

  /** LEB128, for 0 to 2^32 - 1. */
  unsigned(value: number): this {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest);
  }

  /** Signed LEB128, without leaving integer arithmetic. */
  signed32(value: number): this {
    let rest = value;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest & 0x7f);
  }

  /** Signed LEB128, for any whole number that fits 64 bits. */
  signed(value: number): this {
    let rest = value;
    while (rest < -0x40 || rest >= 0x40) {
      const higher = Math.floor(rest / 0x80);
      this.byte((rest - higher * 0x80) | 0x80);
      rest = higher;
    }
    return this.byte(rest & 0x7f);
  }

  float(value: number): this {
    FLOAT.setFloat64(0, value, true);
    return this.append(new Uint8Array(FLOAT.buffer));
  }

  name(ascii: string): this {
    this.unsigned(ascii.length);
    for (const character of ascii) this.byte(character.charCodeAt(0));
    return this;
  }

  append(bytes: ArrayLike<number>): this {
    if (this.length + bytes.length > this.buffer.length) this.grow(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** What `fill` writes, preceded by its length. */
  sized(fill: () => void): this {
    // LEB128 may be padded, so a length can have a fixed width and be filled in afterwards.
    const lengthAt = this.length;
    this.append([0x80, 0x80, 0x80, 0]);
    fill();
    const size = this.length - lengthAt - 4;
    for (let digit = 0; digit < 4; digit++) this.buffer[lengthAt + digit] |= (size >>> (7 * digit)) & 0x7f;
    return this;
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  private grow(needed: number): void {
    const larger = new Uint8Array(2 * (this.length + needed));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
