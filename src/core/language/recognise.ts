import { FUCKFUCK_WORDS } from './fuckfuck.js';
import { type Language, RELATIVE_NAMES } from './names.js';
import { ANY_CASE } from './ook-forms.js';
import { shebangLength, withoutShebang } from './shebang.js';

/** So much from the middle of a text shows what it is. The start is often all comment. */
const SAMPLE_CHARACTERS = 4096;

/** The language that a text is plainly in, if that is not the chosen one. Nearly any text is a valid program in each. */
export function otherLanguage(text: string, chosen: Language): Language | undefined {
  const start = Math.max(shebangLength(text), (text.length - SAMPLE_CHARACTERS) >> 1);
  const sample = text.slice(start, start + SAMPLE_CHARACTERS);
  if (chosen === 'brainfuck' && !/[01?!]|ook|;;|b..b/i.test(sample)) return undefined;
  const counts = countSigns(sample);
  const language = plainRelative(sample, counts, chosen) ?? plainLanguage(counts, chosen);
  return language === chosen ? undefined : language;
}

/** Whether a text is neither in the short form of Ook! nor has a word of the long one. */
export function lacksOokWords(text: string): boolean {
  const code = withoutShebang(text);
  return /[^.?!#\s]/.test(code) && !/(?:Ook|(?<!\p{L})[Oo][Oo][Kk])[.?!]/u.test(code);
}

interface Counts {
  /** All but white space and `#`. */
  visible: number;
  ookWords: number;
  /** `.`, `?` and `!`, and of those the last two. */
  marks: number;
  loudMarks: number;
  digits: number;
  /** THRAT's `;` and `:`. */
  colons: number;
  /** Brainfuck's commands but for `.`, and of those the ones that stand beside another command, as they do not in prose. */
  symbols: number;
  joinedSymbols: number;
}

function countSigns(text: string): Counts {
  const counts = {
    visible: 0,
    ookWords: 0,
    marks: 0,
    loudMarks: 0,
    digits: 0,
    colons: 0,
    symbols: 0,
    joinedSymbols: 0,
  };
  let previous = '';
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character <= ' ' || character === '#' || (character > '~' && /\s/.test(character))) continue;
    counts.visible++;
    if (isSymbol(character)) {
      counts.symbols++;
      if (isSymbol(previous) || text[index + 1] === '.' || isSymbol(text[index + 1])) counts.joinedSymbols++;
    } else if (character === '.' || character === '?' || character === '!') {
      counts.marks++;
      if (character !== '.') counts.loudMarks++;
    } else if (character === '0' || character === '1') {
      counts.digits++;
    } else if (character === ';' || character === ':') {
      counts.colons++;
    } else if (ANY_CASE.isWordAt(text, index)) {
      counts.ookWords++;
    }
    previous = character;
  }
  return counts;
}

function isSymbol(character: string | undefined): boolean {
  return (
    character === '+' ||
    character === '-' ||
    character === '<' ||
    character === '>' ||
    character === '[' ||
    character === ']' ||
    character === ','
  );
}

/** Those in which a text of any other could be meant, as nearly every sign is a command or an opcode. */
const OPEN_LANGUAGES: readonly Language[] = RELATIVE_NAMES.filter((name) => name !== 'thrat');
const FUCKFUCK_WORD = new RegExp(
  `\\b(?:${FUCKFUCK_WORDS.map((word) => `${word[0]}[a-z*]{2}${word[3]}`).join('|')})\\b!*`,
  'gi',
);

/** THRAT and F*ckF*ck, if the text has next to nothing else. Or the chosen language, if the text gives no cause for doubt. */
function plainRelative(sample: string, { visible, colons, ookWords }: Counts, chosen: Language): Language | undefined {
  const wordSigns = (sample.match(FUCKFUCK_WORD) ?? []).join('').length;
  if (visible >= 16 && wordSigns >= 0.9 * visible) return 'fuckfuck';
  if (OPEN_LANGUAGES.includes(chosen)) return 4 * ookWords >= 0.9 * visible && ookWords >= 2 ? 'ook' : chosen;
  if (visible >= 16 && colons >= 0.9 * visible && sample.includes(':')) return 'thrat';
  const ownSigns = chosen === 'thrat' ? colons : chosen === 'fuckfuck' ? wordSigns : 0;
  return ownSigns > 0 && ownSigns >= visible / 8 ? chosen : undefined;
}

/** A text counts as the chosen language for as long as that is at all likely. */
function plainLanguage(
  { visible, ookWords, marks, loudMarks, digits, symbols, joinedSymbols }: Counts,
  chosen: Language,
): Language | undefined {
  const isOok =
    (ookWords >= 2 && ookWords >= joinedSymbols && 8 * ookWords >= digits) ||
    (marks === visible && loudMarks > 0 && marks >= 4);
  if (isOok) return 'ook';
  if (digits >= 16 && digits >= visible / 2 && digits > 4 * joinedSymbols) return 'spoon';
  // A rule of dashes in a comment is a run of commands too.
  const ownTokens = chosen === 'ook' ? 4 * ookWords : chosen === 'spoon' ? digits : 0;
  return joinedSymbols > 2 * ownTokens && (symbols + marks >= visible / 2 || joinedSymbols >= 16)
    ? 'brainfuck'
    : undefined;
}
