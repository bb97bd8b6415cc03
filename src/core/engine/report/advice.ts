import type { Language } from '../../language/names.js';
import { CEILING_LIMITS, type Limits } from '../limits.js';
import { isMachineOption, type Machine } from '../machine.js';
import type { Diagnosis, Remedy } from './diagnosis.js';

export type Option = keyof Limits | keyof Machine | 'dialect' | 'inputSeparator' | 'profile' | 'breakpoints';

/** A front end, as far as advice must know it: which options its users have, what it calls them, and how far they go. */
export interface Audience {
  maximums: Limits;
  /** The value that lifts a limit, if one does. */
  unlimited?: string;
  /** Undefined for an option that its users cannot change. */
  nameOf(option: Option): string | undefined;
  /** The start of a sentence that tells them to choose a language. */
  chooseLanguage(language: Language): string | undefined;
  /** A sentence for users who cannot change a machine's values, but can choose another machine. */
  anotherMachine?: string;
}

export function apiAudience(maximums: Limits): Audience {
  const roomOf = (option: Option): string =>
    option in maximums ? 'limits.' : isMachineOption(option) ? 'machine.' : '';
  return {
    maximums,
    nameOf: (option) => roomOf(option) + option,
    chooseLanguage: (language) => `Set language to "${language}"`,
  };
}

export const LIBRARY: Audience = { ...apiAudience(CEILING_LIMITS), unlimited: 'Infinity' };

export const READ_PAST_END = 'The program read past the end of its input';

interface Circumstances {
  machine: Machine;
  limits: Limits;
  wasReadPastEnd: boolean;
}

/** The message of a run that has stopped. */
export function withAdvice(diagnosis: Diagnosis, circumstances: Circumstances, audience: Audience): string {
  const { machine, limits, wasReadPastEnd } = circumstances;
  const advice = diagnosis.limit
    ? aboutLimit(diagnosis, diagnosis.limit, limits, audience)
    : aboutMachine(diagnosis, audience);
  const hint = wasReadPastEnd ? aboutEndOfInput(machine, audience) : '';
  const wantsMachine = wasReadPastEnd || (diagnosis.remedies ?? []).length > 0;
  return [diagnosis.cause, advice, hint, wantsMachine && audience.anotherMachine].filter(Boolean).join(' ');
}

function aboutLimit({ isEndless }: Diagnosis, limit: keyof Limits, limits: Limits, audience: Audience): string {
  const name = audience.nameOf(limit);
  const purpose = limit === 'outputBytes' ? 'to get more' : 'to run further';
  const isHighest = limits[limit] >= audience.maximums[limit];
  if (!name) return '';
  if (isEndless) return isHighest ? '' : `No value of ${name} is enough.`;
  if (!isHighest) return `Raise ${name} ${purpose}.`;
  return audience.unlimited ? `Set ${name} to ${audience.unlimited} ${purpose}.` : 'No higher limit is allowed here.';
}

function aboutMachine({ remedies = [] }: Diagnosis, audience: Audience): string {
  const isOpen = ({ options }: Remedy): boolean => options.every((option) => audience.nameOf(option));
  const words = remedies.filter(isOpen).map(({ change, options, to }) => {
    const names = options.map((option) => audience.nameOf(option)).join(' and ');
    return `${change} ${names}${to ? ` to "${to}"` : ''}`;
  });
  if (words.length === 0) return '';
  const sentence = words.join(', or ');
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}

function aboutEndOfInput({ eof }: Machine, audience: Audience): string {
  const name = audience.nameOf('eof');
  if (name) return `${READ_PAST_END}: it may expect another ${name} than ${JSON.stringify(eof)}.`;
  const effect =
    eof === 'unchanged' ? 'leaves the cell as it is' : `gives ${{ zero: 0, 'minus-one': -1 }[eof as string] ?? eof}`;
  return `${READ_PAST_END}, where reading ${effect}.`;
}
