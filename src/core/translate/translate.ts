import { isUsual, type Machine, type UsualMachine } from '../engine/machine.js';
import { SPELLING_NAMES } from '../language/names.js';
import type { Source } from '../language/parse.js';
import { SPELLINGS } from '../language/spellings.js';
import { willAllocate } from '../memory/meter.js';
import { toC } from './c.js';
import { toElf, toObject } from './elf/elf.js';
import { toPython } from './python.js';
import { respell } from './respell.js';
import { statementsOf } from './statements.js';

export const TARGETS = ['c', 'python', ...SPELLING_NAMES, 'elf'] as const;
export type Target = (typeof TARGETS)[number];
export type TextTarget = Exclude<Target, 'elf'>;

export type Translation = { source: string } | { executable: Uint8Array };

// No part of the program's text reaches a result, only its commands.

/** @throws TranslationTooLarge, ProgramError */
export function translate(source: Source, to: TextTarget, machine: Machine): string {
  const text = inParts(source, to, machine);
  // V8 copies the parts into one string when that is first read.
  willAllocate(text.length);
  return text;
}

function inParts(source: Source, to: TextTarget, machine: Machine): string {
  if (to === 'c') return toC(statementsOf(source, machine), usual(machine));
  if (to === 'python') return toPython(statementsOf(source, machine), usual(machine));
  return respell(source, SPELLINGS[to]);
}

/** @throws TranslationTooLarge */
export function compile(source: Source, machine: Machine): Uint8Array {
  return toElf(source, usual(machine));
}

/** @throws TranslationTooLarge */
export function compileFunction(source: Source, machine: Machine, symbol: string): Uint8Array {
  return toObject(source, usual(machine), symbol);
}

/** A request for any other has been refused by name. */
function usual(machine: Machine): UsualMachine {
  if (isUsual(machine)) return machine;
  throw new RangeError('No translation has this machine');
}
