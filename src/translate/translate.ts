import { isUsual, type Machine } from '../engine/machine.js';
import { SPELLING_NAMES } from '../language/names.js';
import type { Source } from '../language/parse.js';
import { SPELLINGS } from '../language/spellings.js';
import { toC } from './c.js';
import { toPython } from './python.js';
import { respell } from './respell.js';
import { statementsOf } from './statements.js';

export const TARGETS = ['c', 'python', ...SPELLING_NAMES] as const;
export type Target = (typeof TARGETS)[number];

/**
 * No part of the program's text reaches the result, only its commands.
 * @throws TranslationTooLarge, ProgramError
 */
export function translate(source: Source, to: Target, machine: Machine): string {
  if (to !== 'c' && to !== 'python') return respell(source, SPELLINGS[to]);
  if (!isUsual(machine)) throw new RangeError(`A translation to ${to} does not have this machine`);
  return (to === 'c' ? toC : toPython)(statementsOf(source, machine), machine);
}
