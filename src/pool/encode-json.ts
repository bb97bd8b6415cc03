const LONG_CHARACTERS = 64 * 1024;
const MAX_WHOLE_CHARACTERS = 256 * 1024;

/**
 * The value as JSON: a string if that is short, else UTF-8. Escapes can make 16 MiB of output six times as long, and
 * twice that again inside a JavaScript string, so long strings are encoded a piece at a time.
 */
export function encodeJson(value: object): string | Uint8Array<ArrayBuffer> {
  if (textLength(value) < MAX_WHOLE_CHARACTERS) {
    const json = JSON.stringify(value);
    return json.length < LONG_CHARACTERS ? json : new TextEncoder().encode(json);
  }
  let length = 0;
  for (const piece of pieces(value)) length += Buffer.byteLength(piece);
  const bytes = Buffer.allocUnsafeSlow(length);
  let at = 0;
  for (const piece of pieces(value)) at += bytes.write(piece, at);
  return bytes;
}

function textLength(value: unknown): number {
  if (typeof value === 'string') return value.length;
  // The only arrays of anything but objects are a tape's cells.
  if (typeof value !== 'object' || value === null || (Array.isArray(value) && typeof value[0] === 'number')) return 0;
  return Object.values(value).reduce((sum: number, item) => sum + textLength(item), 0);
}

function* pieces(value: unknown): Generator<string> {
  if (textLength(value) < LONG_CHARACTERS) {
    yield JSON.stringify(value);
  } else if (typeof value === 'string') {
    yield '"';
    for (let at = 0; at < value.length; ) {
      const splitsPair = (value.charCodeAt(at + LONG_CHARACTERS) & 0xfc00) === 0xdc00;
      const end = at + LONG_CHARACTERS + (splitsPair ? 1 : 0);
      yield JSON.stringify(value.slice(at, end)).slice(1, -1);
      at = end;
    }
    yield '"';
  } else {
    const isArray = Array.isArray(value);
    let before = isArray ? '[' : '{';
    for (const [key, item] of Object.entries(value as object)) {
      if (item === undefined) continue;
      yield isArray ? before : `${before}${JSON.stringify(key)}:`;
      yield* pieces(item);
      before = ',';
    }
    yield isArray ? ']' : '}';
  }
}
