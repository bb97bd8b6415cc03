// What editors, blogs and web pages put in the place of commands. Each entry is what was probably there before.

/** Typography and autocorrection. */
const CHARACTERS: Record<string, string> = {
  '\u2010': '-',
  '\u2011': '-',
  '‒': '-',
  '−': '-',
  '–': '--',
  '—': '--',
  '―': '--',
  '…': '...',
  '«': '<<',
  '»': '>>',
  '≪': '<<',
  '≫': '>>',
  '‹': '<',
  '›': '>',
  '→': '->',
  '←': '<-',
  '↔': '<->',
  '±': '+-',
  '‼': '!!',
  '⁇': '??',
  '⁈': '?!',
  '⁉': '!?',
  '。': '.',
  '【': '[',
  '】': ']',
  // The UTF-8 of three of those, read as Windows-1252.
  'â€“': '--',
  'â€”': '--',
  'â€¦': '...',
};

const ENTITIES: Record<string, string> = {
  gt: '>',
  lt: '<',
  plus: '+',
  comma: ',',
  period: '.',
  lsqb: '[',
  rsqb: ']',
  lbrack: '[',
  rbrack: ']',
  minus: '−',
  ndash: '–',
  mdash: '—',
  hellip: '…',
  laquo: '«',
  raquo: '»',
  nbsp: '\u00a0',
};

const FULL_WIDTH_OFFSET = 0xfee0;
const ENTITY = `&(?:amp;){0,2}(?:${Object.keys(ENTITIES).join('|')}|#\\d{2,5}|#x[\\da-f]{2,4});`;
/** As in a URL, and as some encoders of JSON write `<` and `>`. */
const ESCAPE = '%(?:2[b-e]|3[ce]|5[bd])|\\\\u003[ce]';

/** The source of a regular expression for one substitute. It needs the flag `i`. */
export const SUBSTITUTE = `${Object.keys(CHARACTERS).join('|')}|[\\uff01-\\uff5e]|${ENTITY}|${ESCAPE}`;

/** Whether a substitute is a code for a character, which prose has far less often than a dash. */
export function isEscape(substitute: string): boolean {
  return /^[&%\\]/.test(substitute);
}

export function originalOf(substitute: string): string {
  const character = isEscape(substitute) ? decode(substitute.toLowerCase()) : substitute;
  const unit = character.charCodeAt(0);
  return unit > 0xff00 && unit < 0xff5f
    ? String.fromCharCode(unit - FULL_WIDTH_OFFSET)
    : (CHARACTERS[character] ?? character);
}

function decode(code: string): string {
  const name = code.replace(/^&(?:amp;)*|;$/g, '');
  if (name in ENTITIES) return ENTITIES[name];
  return String.fromCharCode(
    /^#\d/.test(name) ? Number(name.slice(1)) : Number.parseInt(name.replace(/^(?:#x|%|\\u)/, ''), 16),
  );
}

const LATIN_STARTS = ['&', '%', '\\u003', '«', '»', '±', '\u00a0', '\u00ad'];
const MAX_SHORT_UNITS = 256;

/** False for nearly every program, at a fraction of the cost of a search. */
export function mayHaveSubstitutes(text: string): boolean {
  if (text.length <= MAX_SHORT_UNITS) return /[&%\\\u00a0-\uffff]/.test(text);
  // V8 answers the first test at once for a text of Latin-1.
  return /[\u0100-\uffff]/.test(text) || LATIN_STARTS.some((start) => text.includes(start));
}
