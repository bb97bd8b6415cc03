import { isUtf8 } from 'node:buffer';
import yauzl, { type Entry } from 'yauzl';

/** In these the second byte of a character can be that of a letter, or of `\`. */
const DOUBLE_BYTE_ENCODINGS = ['shift_jis', 'big5', 'gbk'];
/** Half-width katakana and characters for private use, which are the signs of a wrong encoding. */
const UNLIKELY = /[\uff61-\uff9f\ue000-\uf8ff]/;
const UNICODE_PATH_FIELD = 0x7075;
const BACKSLASH = 0x5c;

/**
 * A zip does not say which legacy encoding its names have. They are read in the standard's, code page 437, unless that
 * would cut a character in two or make one name of two.
 */
export function namesOf(entries: Entry[]): string[] {
  // Many archivers write UTF-8 without setting its flag.
  const names = entries.map(({ fileNameRaw, generalPurposeBitFlag, extraFields }) =>
    isUtf8(fileNameRaw)
      ? fileNameRaw.toString()
      : yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true),
  );
  const legacy = [...entries.keys()].filter(
    (at) => !isUtf8(entries[at].fileNameRaw) && !entries[at].extraFields.some(({ id }) => id === UNICODE_PATH_FIELD),
  );
  const raw = legacy.map((at) => entries[at].fileNameRaw);
  const isCut = raw.some((bytes) => bytes.some((byte, at) => byte === BACKSLASH && bytes[at - 1] >= 0x80));
  const collide = new Set(legacy.map((at) => names[at].toLowerCase())).size < legacy.length;
  if (!isCut && !collide) return names;
  const readings = DOUBLE_BYTE_ENCODINGS.flatMap((encoding) => decodeAll(raw, encoding));
  const reading = readings.find((decoded) => !decoded.some((name) => UNLIKELY.test(name))) ?? readings[0];
  for (const [index, name] of reading?.entries() ?? []) names[legacy[index]] = name;
  return names;
}

/** One reading, or none if some name is not in that encoding. */
function decodeAll(raw: Buffer[], encoding: string): string[][] {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return [raw.map((bytes) => decoder.decode(bytes))];
  } catch {
    return [];
  }
}
