import type { Machine } from '../engine/machine.js';
import { LANGUAGES, SPELLINGS } from '../language/languages.js';
import type { Source } from '../language/parse.js';
import { toC } from './c.js';
import { toPython } from './python.js';
import { respell } from './respell.js';
import { statementsOf } from './statements.js';

export const TARGETS = ['c', 'python', ...LANGUAGES] as const;
export type Target = (typeof TARGETS)[number];

/**
 * No part of the program's text reaches the result, only its commands.
 * @throws TranslationTooLarge, ProgramError
 */
export function translate(source: Source, to: Target, machine: Machine): string {
  if (to === 'c') return toC(statementsOf(source, machine), machine);
  if (to === 'python') return toPython(statementsOf(source, machine), machine);
  return respell(source, SPELLINGS[to]);
}
