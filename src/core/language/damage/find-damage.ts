import { COMMAND_SYMBOLS } from '../commands.js';
import type { Language } from '../names.js';
import { withoutShebang } from '../shebang.js';
import { amongSymbols } from './among-symbols.js';
import { amongL33tWords, amongOokWords } from './among-words.js';
import type { Damage } from './damage.js';
import { mayHaveSubstitutes } from './substitutes.js';

const SNUSP = '/\\!?$=|@#';

/** For each language that is written in Brainfuck's symbols: what else stands among them. */
const OTHER_SYMBOLS: Partial<Record<Language, string>> = {
  brainfuck: '',
  doublefuck: 'v^/\\:;{}',
  brainfork: 'Y',
  path: '}{^v/\\!$#|',
  'snusp-core': SNUSP,
  'snusp-modular': SNUSP,
  'snusp-bloated': `${SNUSP}:;&%`,
  l00p: '&_:;*()S#@$',
};

/** The search for a warning ends after so many places that might be damaged, or so many that are. */
const MAX_CANDIDATES = 10_000;
export const MAX_DAMAGES = 1000;

function candidates(text: string, language: Language, isKnownDamaged: boolean): Iterable<Damage[]> {
  if (!mayHaveSubstitutes(text)) return [];
  const code = withoutShebang(text);
  if (language === 'ook') return amongOokWords(code);
  if (language === 'l33t') return amongL33tWords(code);
  const others = OTHER_SYMBOLS[language];
  return others === undefined ? [] : amongSymbols(code, COMMAND_SYMBOLS.join('') + others, isKnownDamaged);
}

/** The first places where pasting has plainly changed commands. */
export function findDamage(text: string, language: Language): Damage[] {
  const damages: Damage[] = [];
  let count = 0;
  for (const some of candidates(text, language, false)) {
    damages.push(...some);
    if (++count === MAX_CANDIDATES || damages.length >= MAX_DAMAGES) break;
  }
  return withDashesToldApart(damages);
}

/** The text as it probably was. One without plain damage stays as it is. */
export function mendText(text: string, language: Language): string {
  if (findDamage(text, language).length === 0) return text;
  let [mended, from] = ['', 0];
  for (const { index, found, original } of withDashesToldApart([...candidates(text, language, true)].flat())) {
    mended += text.slice(from, index) + original;
    from = index + found.length;
  }
  return mended + text.slice(from);
}

const SHORT_DASH = /^(?:–|â€“|&(?:amp;)*(?:ndash|#8211|#x2013);)$/i;
const LONG_DASH = /^(?:—|â€”|&(?:amp;)*(?:mdash|#8212|#x2014);)$/i;

/** Blogs make a short dash of `--` and a long one of `---`. Word processors make only long ones, of `--`. */
function withDashesToldApart(damages: Damage[]): Damage[] {
  if (!damages.some(({ found }) => SHORT_DASH.test(found))) return damages;
  return damages.map((damage) => (LONG_DASH.test(damage.found) ? { ...damage, original: '---' } : damage));
}
