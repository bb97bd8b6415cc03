/** The spellings of Brainfuck's eight commands, which the engine runs. */
export const SPELLING_NAMES = ['brainfuck', 'ook', 'spoon', 'fuckfuck'] as const;
export type SpellingName = (typeof SPELLING_NAMES)[number];

/** The languages that are more than a spelling, and have an interpreter each. */
export const RELATIVE_NAMES = [
  'doublefuck',
  'brainfork',
  'path',
  'snusp-core',
  'snusp-modular',
  'snusp-bloated',
  'thrat',
  'l00p',
  'l33t',
  'aura',
] as const;
export type RelativeName = (typeof RELATIVE_NAMES)[number];

/** Judge0 language ids follow this order, so a new language goes last. */
export const LANGUAGES = [...SPELLING_NAMES, ...RELATIVE_NAMES] as const;
export type Language = (typeof LANGUAGES)[number];

export function isSpelling(language: Language): language is SpellingName {
  return (SPELLING_NAMES as readonly Language[]).includes(language);
}

/** Whether `!` is a command, or part of one. */
export function usesBang(language: Language): boolean {
  return ['ook', 'fuckfuck', 'path', 'aura'].includes(language) || language.startsWith('snusp');
}

export const TITLES: Record<Language, string> = {
  brainfuck: 'Brainfuck',
  ook: 'Ook!',
  spoon: 'Spoon',
  fuckfuck: 'F*ckF*ck',
  doublefuck: 'Doublefuck',
  brainfork: 'Brainfork',
  path: 'PATH',
  'snusp-core': 'Core SNUSP',
  'snusp-modular': 'Modular SNUSP',
  'snusp-bloated': 'Bloated SNUSP',
  thrat: 'THRAT',
  l00p: 'L00P',
  l33t: 'l33t',
  aura: 'Aura',
};

/** The usual endings of files, where they are not the language's name. That is an ending too. */
const ENDINGS: Partial<Record<Language, string>> = {
  fuckfuck: 'ff',
  doublefuck: 'dbf',
  brainfork: 'bfork',
  'snusp-bloated': 'snusp',
  thrat: 'thr',
};

/** Without the dot. */
export function fileEnding(language: Language): string {
  return language === 'brainfuck' ? 'b' : (ENDINGS[language] ?? language);
}

/** The language that a file's ending stands for. The short endings of Brainfuck, the default, stand for none. */
export function languageOfFile(name: string | undefined): Language | undefined {
  const ending = /\.([^.]+)$/.exec(name ?? '')?.[1].toLowerCase();
  return LANGUAGES.find((language) => ending === language || (ending && ending === ENDINGS[language]));
}
