export const LF = 0x0a;
const ESC = 0x1b;
const BEL = 0x07;
const CANCELS = [0x18, 0x1a];
/** After ESC, these begin a string: OSC, DCS, SOS, PM and APC. */
const STRING_STARTS = [...']PX^_'].map((character) => character.charCodeAt(0));

export const enum Part {
  /** The first byte of a character that is drawn. */
  Character,
  Continuation,
  Control,
  /** Of an escape sequence, other than the last of a CSI. */
  Escape,
  CsiEnd,
}

/** Tells, byte by byte, what a terminal takes each for. */
export class Scanner {
  /** The numbers of the current CSI. */
  parameters: number[] = [];
  private state: 'text' | 'escape' | 'intermediate' | 'csi' | 'string' = 'text';
  private continuationsLeft = 0;

  next(byte: number): Part {
    const continues = this.continuationsLeft > 0 && (byte & 0xc0) === 0x80;
    this.continuationsLeft = continues ? this.continuationsLeft - 1 : byte >= 0xc2 ? Math.clz32(~(byte << 24)) - 1 : 0;
    if (continues) return Part.Continuation;
    if (byte === ESC) {
      this.state = 'escape';
      return Part.Escape;
    }
    if (this.state === 'text') return byte < 0x20 || byte === 0x7f ? Part.Control : Part.Character;
    if (CANCELS.includes(byte) || (this.state === 'string' && byte === BEL)) this.state = 'text';
    else if (this.state !== 'string') return byte < 0x20 ? Part.Control : this.inSequence(byte);
    return Part.Escape;
  }

  private inSequence(byte: number): Part {
    const { state, parameters } = this;
    if (state === 'csi') {
      if (byte === 0x3b && parameters.length < 2) parameters.push(0);
      if (byte >= 0x30 && byte <= 0x39) parameters.push(10 * (parameters.pop() as number) + byte - 0x30);
      if (byte < 0x40) return Part.Escape;
      this.state = 'text';
      return Part.CsiEnd;
    }
    if (state === 'escape' && byte === 0x5b) [this.state, this.parameters] = ['csi', [0]];
    else if (state === 'escape' && STRING_STARTS.includes(byte)) this.state = 'string';
    else this.state = byte < 0x30 ? 'intermediate' : 'text';
    return Part.Escape;
  }
}
