import type { Jit } from '../jit/jit.js';
import type { Tuning } from '../jit/tuning.js';
import type { Machine } from '../machine.js';
import type { Program } from '../program.js';
import { Variants } from './variants.js';

const byProgram = new WeakMap<Program, Variants>();

export function variantOf(program: Program, machine: Machine, profile: boolean, pauses: Uint32Array): Jit {
  const variants =
    byProgram.get(program) ?? new Variants(program.source, (program as unknown as { tuning: Tuning }).tuning);
  byProgram.set(program, variants);
  return variants.get(machine, profile, pauses);
}

export function exitsOf(program: Program): Uint32Array {
  return (program.source as { exits?: Uint32Array }).exits ?? NONE;
}
const NONE = new Uint32Array(0);
