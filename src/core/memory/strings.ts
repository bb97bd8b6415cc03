/** Below this, looking at a text would cost more than an exact answer is worth. */
export const SHORT_TEXT_UNITS = 32 * 1024;

/** What V8 takes for a text: one byte for each unit, or two if any is beyond Latin-1. */
export function stringBytes(text: string): number {
  return text.length < SHORT_TEXT_UNITS || /[\u0100-\uffff]/.test(text) ? 2 * text.length : text.length;
}

/** At least what the text of these UTF-8 bytes will take. */
export function decodedBytes(utf8: Uint8Array): number {
  if (utf8.length < SHORT_TEXT_UNITS) return 2 * utf8.length;
  const words = new DataView(utf8.buffer, utf8.byteOffset, utf8.length);
  let seen = words.getInt32(utf8.length - 4);
  for (let at = 0, end = utf8.length - 4; at < end; at += 4) seen |= words.getInt32(at);
  return seen & 0x80808080 ? 2 * utf8.length : utf8.length;
}

/** The length of a text in UTF-8, in which half a surrogate pair becomes a character of three bytes. */
export function utf8Length(text: string): number {
  let length = text.length;
  for (let at = text.search(/[\u0080-\uffff]/); at >= 0 && at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x80) continue;
    length += unit < 0x800 ? 1 : 2;
    if ((unit & 0xfc00) === 0xd800 && (text.charCodeAt(at + 1) & 0xfc00) === 0xdc00) at++;
  }
  return length;
}
