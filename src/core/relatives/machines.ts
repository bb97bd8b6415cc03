import { DIALECTS, type Dialect, isMachineOption, type Machine, withOverrides } from '../engine/machine.js';
import { type Audience, LIBRARY, type Option } from '../engine/report/advice.js';
import type { Language } from '../language/names.js';

const { classic } = DIALECTS;
const THRAT_CELLS = 4096;

/** These languages define their own memory. */
export const FIXED_MACHINES = {
  l00p: { ...classic, cellBits: 16, tapeSize: 8192, tapeEdge: 'wrap', cellMin: -32_768, cellMax: 32_767 },
  l33t: { ...classic, tapeSize: 65_536, tapeEdge: 'wrap' },
  aura: { ...classic, tapeSize: 5000, cellMin: -128, cellMax: 127 },
} as const satisfies Partial<Record<Language, Machine>>;

export function hasFixedMachine(language: Language): language is keyof typeof FIXED_MACHINES {
  return language in FIXED_MACHINES;
}

/** Whether a machine option means anything in a language. */
export function hasOption(language: Language, option: keyof Machine): boolean {
  if (option === 'seed') return language === 'snusp-bloated';
  return !hasFixedMachine(language) || (language !== 'aura' && (option === 'eof' || option === 'newline'));
}

/** The machine of a request. Without a dialect, it starts from the language's own. */
export function machineOf(language: Language, dialect?: Dialect, overrides?: Partial<Machine>): Machine {
  const own = language === 'thrat' ? { ...classic, tapeSize: THRAT_CELLS } : classic;
  return asRunIn(language, withOverrides(dialect ? DIALECTS[dialect] : own, overrides));
}

/** What a language makes of a machine that was not chosen for it, such as a stored problem's. */
export function asRunIn(language: Language, machine: Machine): Machine {
  if (!hasFixedMachine(language)) return machine;
  const { eof, newline } = machine;
  return withOverrides(FIXED_MACHINES[language], hasOption(language, 'eof') ? { eof, newline } : {});
}

/** Advice leaves out the options that a language does not have. */
export function audienceIn(language: Language, audience = LIBRARY): Audience {
  const lacks = (option: Option): boolean => isMachineOption(option) && !hasOption(language, option);
  return { ...audience, nameOf: (option) => (lacks(option) ? undefined : audience.nameOf(option)) };
}
