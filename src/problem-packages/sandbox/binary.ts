/** Reads WebAssembly's binary format. Past the end it throws a RangeError. */
export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    if (this.isAtEnd) throw new RangeError('It ends too early');
    return this.bytes[this.at++];
  }

  /** An unsigned number in LEB128. It also passes over a signed one. */
  number(): number {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  /** Bytes that follow their count. */
  sized(): Uint8Array {
    const length = this.number();
    if (this.at + length > this.bytes.length) throw new RangeError('It ends too early');
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  rest(): Uint8Array {
    return this.bytes.subarray(this.at);
  }
}

export function encoded(value: number): Uint8Array {
  const bytes: number[] = [];
  for (; value >= 0x80; value = Math.floor(value / 0x80)) bytes.push((value % 0x80) | 0x80);
  return Uint8Array.from([...bytes, value]);
}

/** The parts after their length in bytes. */
export function sized(parts: Uint8Array[]): Uint8Array[] {
  return [encoded(parts.reduce((sum, { length }) => sum + length, 0)), ...parts];
}
