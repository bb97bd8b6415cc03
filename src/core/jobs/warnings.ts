import type { Machine } from '../engine/machine.js';
import { type Audience, LIBRARY, type Option } from '../engine/report/advice.js';
import type { Damage } from '../language/damage/damage.js';
import { findDamage, MAX_DAMAGES } from '../language/damage/find-damage.js';
import { isSpelling, type Language, TITLES, usesBang } from '../language/names.js';
import { Locator, type Position } from '../language/position.js';
import { lacksOokWords, otherLanguage } from '../language/recognise.js';

export const WARNING_CODES = ['wrong_language', 'no_commands', 'damaged_text'] as const;

export interface Warning {
  code: (typeof WARNING_CODES)[number];
  message: string;
  /** With `wrong_language`: the one that the text is in. */
  language?: Language;
  /** With `damaged_text`: the first place that is damaged. */
  position?: Position;
}

/** A program, and those of its run's options that another language may refuse. */
export interface WarnedText {
  program: string;
  language: Language;
  machine?: Machine;
  isSeparated?: boolean;
  profile?: boolean;
  breakpoints?: boolean;
}

const NO_COMMANDS: Warning = {
  code: 'no_commands',
  message: 'This has no word of Ook!, so it does nothing. The short form may hold only . ? ! and white space.',
};

/** Says when a text plainly does not mean what its author thinks. */
export function warningsFor(text: WarnedText, audience = LIBRARY): Warning[] | undefined {
  const { program, language } = text;
  const other = otherLanguage(program, language);
  if (other) return [wrongLanguage(text, other, audience)];
  const damaged = damageWarning(program, language);
  if (damaged) return [damaged];
  return language === 'ook' && lacksOokWords(program) ? [{ ...NO_COMMANDS }] : undefined;
}

function wrongLanguage(text: WarnedText, language: Language, audience: Audience): Warning {
  const refused: (Option | false | undefined)[] = [
    text.isSeparated && usesBang(language) && 'inputSeparator',
    text.profile && !isSpelling(language) && 'profile',
    text.breakpoints && !isSpelling(language) && 'breakpoints',
    text.machine?.seed !== undefined && 'seed',
  ];
  const names = refused.flatMap((option) => (option && audience.nameOf(option)) || []);
  const choice = audience.chooseLanguage(language);
  const advice = choice ? ` ${choice}${names.length > 0 ? `, and leave out ${names.join(' and ')}` : ''}.` : '';
  const message = `This looks like ${TITLES[language]}, but was read as ${TITLES[text.language]}${text.language === 'ook' ? '' : '.'}`;
  return { code: 'wrong_language', message: message + advice, language };
}

export function damageWarning(program: string, language: Language): Warning | undefined {
  const damages = findDamage(program, language);
  if (damages.length === 0) return undefined;
  const position = new Locator(program).locate(damages[0].index);
  const count = damages.length >= MAX_DAMAGES ? `${MAX_DAMAGES} or more` : damages.length;
  const all = damages.length > 1 ? ` There are ${count} such places.` : '';
  const place = `line ${position.line}, column ${position.column}`;
  return {
    code: 'damaged_text',
    message: `The text looks damaged by pasting: at ${place}, ${describe(damages[0])}.${all}`,
    position,
  };
}

function describe({ found, original }: Damage): string {
  const isInvisible = /^[\s\p{Cf}\p{Mn}]$/u.test(found);
  const name = isInvisible
    ? `the invisible U+${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
    : `"${found}"`;
  if (original === '') return `${name} was probably not there`;
  return `${name} was probably ${original === ' ' ? 'a plain space' : `"${original}"`}`;
}
