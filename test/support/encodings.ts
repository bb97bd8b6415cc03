const utf16le = (text) => Buffer.from(text, 'utf16le');

/** Ways in which people save a text. */
export const UNICODE_FORMS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a byte-order mark': (text) => utf16le(`\ufeff${text}`),
  'UTF-16BE with a byte-order mark': (text) => utf16le(`\ufeff${text}`).swap16(),
  'UTF-16LE': utf16le,
  'UTF-16BE': (text) => utf16le(text).swap16(),
};

export const PROGRAM_FORMS = {
  ...UNICODE_FORMS,
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
};
