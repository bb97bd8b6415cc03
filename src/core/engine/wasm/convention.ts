import type { Resume, Span } from '../optimiser/places.js';
import { TAPE_ADDRESS } from '../runtime/memory.js';

/** The constant part of an address cannot be negative, so compiled code holds its pointer this far to the left. */
export const POINTER_BIAS_BYTES = 16 * 1024;

/** What a piece returns when it took an exit, which the registers then describe. */
export const EXITED = -1;

/** A place where compiled code hands the run back, and what it had put off doing there. */
export interface Exit {
  resume: Resume;
  /** Cells to add to the pointer. */
  shift: number;
  /** Steps to take from the fuel. */
  owedSteps: number;
  /** If a tape check failed: the cells that it asked for, from the pointer. */
  wanted: Span | undefined;
  /** Whether a scan has just ended, unchecked. `resume` is then its `]`. */
  isAfterScan: boolean;
  /** The first op of the piece that the exit is in. */
  piece: number;
  /** Whether the code may be running a copy of that piece: the one that was last entered. */
  isShared: boolean;
}

export function toWasmPointer(index: number, cellBytes: number): number {
  return TAPE_ADDRESS - POINTER_BIAS_BYTES + index * cellBytes;
}

export function fromWasmPointer(pointer: number, cellBytes: number): number {
  return ((pointer - toWasmPointer(0, cellBytes)) / cellBytes) | 0;
}
