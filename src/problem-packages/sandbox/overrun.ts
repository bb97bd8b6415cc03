/** What a run may take. */
export interface Allowance {
  /** Of linear memory, beyond what the module starts with. */
  growthBytes: number;
  /** Of the native stack, on which WebAssembly's calls lie. */
  stackBytes: number;
  /** Of all files and streams together. */
  writtenBytes: number;
}

const MIB = 1024 * 1024;

/**
 * A run must hold all that it may take, and few need much. So it starts with the least, and starts over with the next
 * if that was too little. It goes the same way each time.
 */
export const ALLOWANCES: Allowance[] = [
  { growthBytes: 16 * MIB, stackBytes: 4 * MIB, writtenBytes: MIB },
  { growthBytes: 64 * MIB, stackBytes: 16 * MIB, writtenBytes: 4 * MIB },
  { growthBytes: 192 * MIB, stackBytes: 64 * MIB, writtenBytes: 16 * MIB },
  { growthBytes: 512 * MIB, stackBytes: 256 * MIB, writtenBytes: 64 * MIB },
];

export type Resource = 'memory' | 'stack' | 'output' | 'time';

/** How a module ended, if not by exiting. */
export type Failure = { overran: Resource } | { trap: string };

/** Unwinds a module that is to end. */
export class Stop extends Error {
  constructor(readonly ending: Failure | { exitCode: number }) {
    super('The module has ended');
  }
}
