import { LANGUAGES, type Language } from '../../../core/language/names.js';

export interface Runtime {
  language: Language;
  version: string;
}

const ALIASES: Partial<Record<Language, string[]>> = { brainfuck: ['bf'], 'snusp-bloated': ['snusp'] };

/** Brainfuck has the version of Piston's own package. */
export function runtimeOf(language: Language): Runtime {
  return { language, version: language === 'brainfuck' ? '2.7.3' : '1.0.0' };
}

export const RUNTIMES = LANGUAGES.map((language) => ({ ...runtimeOf(language), aliases: ALIASES[language] ?? [] }));
