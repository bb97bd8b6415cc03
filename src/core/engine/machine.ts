export const CELL_BITS = [8, 16, 32] as const;
export const EOF_MODES = ['zero', 'unchanged', 'minus-one'] as const;
/** Ends of input that end the run. */
export const EOF_ENDINGS = ['stop', 'error'] as const;
export const NEWLINES = ['lf', 'crlf', 'cr'] as const;
export const TAPE_EDGES = ['error', 'wrap', 'strict'] as const;
export const CELL_OVERFLOWS = ['wrap', 'error'] as const;
export const MAX_TAPE_SIZE = 67_108_864;

export interface Machine {
  cellBits: (typeof CELL_BITS)[number];
  /** Cells on the tape. */
  tapeSize: number;
  /** Where the pointer starts; below `tapeSize`. */
  startCell: number;
  /** What `,` stores or does once input has run out. */
  eof: (typeof EOF_MODES)[number] | (typeof EOF_ENDINGS)[number] | number;
  /** Whether using a cell off the tape is a fault, or the tape is a ring, or even moving off it is a fault. */
  tapeEdge: (typeof TAPE_EDGES)[number];
  /** Whether `+` on the largest value and `-` on the smallest wrap around or are faults. */
  cellOverflow: (typeof CELL_OVERFLOWS)[number];
  /** The range of a cell, in place of `cellBits`. Null stands for no bound. */
  cellMin?: number | null;
  cellMax?: number | null;
  /** What stands outside for the program's 10, in input and output. */
  newline?: (typeof NEWLINES)[number];
  /** For the random numbers of Bloated SNUSP. */
  seed?: number;
}

export const MACHINE_OPTIONS = [
  'cellBits',
  'tapeSize',
  'startCell',
  'eof',
  'tapeEdge',
  'cellOverflow',
  'cellMin',
  'cellMax',
  'newline',
  'seed',
] as const satisfies (keyof Machine)[];

export function isMachineOption(name: string): name is keyof Machine {
  return (MACHINE_OPTIONS as readonly string[]).includes(name);
}

/** One that the engine runs and the translations write. Any other takes a plain interpreter. */
export interface UsualMachine extends Machine {
  eof: (typeof EOF_MODES)[number];
}

const CLASSIC: Machine = {
  cellBits: 8,
  tapeSize: 30_000,
  startCell: 0,
  eof: 'zero',
  tapeEdge: 'error',
  cellOverflow: 'wrap',
};

/** Judge0 language ids follow this order, so a new dialect goes last. */
export const DIALECTS = {
  classic: CLASSIC,
  piston: { ...CLASSIC, eof: 'unchanged' },
  codewars: { ...CLASSIC, eof: 'minus-one' },
  tio: { ...CLASSIC, tapeSize: 65_536, tapeEdge: 'wrap' },
  'code-golf': { ...CLASSIC, tapeSize: 65_536, tapeEdge: 'wrap', eof: 'unchanged' },
  dmoj: { ...CLASSIC, tapeSize: 16_777_216, eof: 'minus-one' },
  atcoder: { ...CLASSIC, tapeSize: 16_777_216, startCell: 2_097_152, eof: 'minus-one' },
  spoj: { ...CLASSIC, cellBits: 32, tapeSize: 2_097_152, startCell: 1_048_576, eof: 'minus-one' },
  beef: { ...CLASSIC, tapeSize: 2_097_152, startCell: 1_048_576 },
  pibfi: { ...CLASSIC, tapeSize: MAX_TAPE_SIZE, cellOverflow: 'error', cellMin: 0, cellMax: null },
} as const satisfies Record<string, Machine>;

export type Dialect = keyof typeof DIALECTS;
export const DIALECT_NAMES = Object.keys(DIALECTS) as [Dialect, ...Dialect[]];

/** The dialect's machine with single values overridden. */
export function resolveMachine(dialect: Dialect = 'classic', overrides: Partial<Machine> = {}): Machine {
  return withOverrides(DIALECTS[dialect], overrides);
}

/**
 * Says each thing in its usual way if it has one, so that the engine gets every machine that it can run. The caller
 * checks that the values fit together.
 */
export function withOverrides(base: Machine, overrides: Partial<Machine> = {}): Machine {
  const { newline = base.newline ?? 'lf', seed = base.seed, cellOverflow = base.cellOverflow } = overrides;
  const inherited = cellRange(overrides.cellBits ? { cellBits: overrides.cellBits } : base);
  const { cellMin = inherited.cellMin, cellMax = inherited.cellMax, eof = base.eof } = overrides;
  const isRangeGiven = overrides.cellMin !== undefined || overrides.cellMax !== undefined;
  const cellBits = CELL_BITS.find((bits) => cellMin === 0 && cellMax === maxCellValue({ cellBits: bits }));
  return {
    cellBits: cellBits ?? base.cellBits,
    tapeSize: overrides.tapeSize ?? base.tapeSize,
    startCell: overrides.startCell ?? base.startCell,
    eof: eof === 0 ? 'zero' : eof === -1 && cellOverflow === 'wrap' ? 'minus-one' : eof,
    tapeEdge: overrides.tapeEdge ?? base.tapeEdge,
    cellOverflow,
    // `cellMax` alone says that the width was given as a range, beside which `cellBits` would be refused.
    ...(cellBits ? isRangeGiven && { cellMax } : { cellMin, cellMax }),
    ...(newline !== 'lf' && { newline }),
    ...(seed !== undefined && { seed }),
  };
}

/** The first option that the engine and the translations do not have, of a machine that has been resolved. */
export function unusualOption({ cellMin, eof, newline, tapeEdge }: Machine): keyof Machine | undefined {
  if (cellMin !== undefined) return cellMin === 0 ? 'cellMax' : 'cellMin';
  if (newline) return 'newline';
  if (tapeEdge === 'strict') return 'tapeEdge';
  return (EOF_MODES as readonly unknown[]).includes(eof) ? undefined : 'eof';
}

export function isUsual(machine: Machine): machine is UsualMachine {
  return unusualOption(machine) === undefined;
}

/** Null stands for no bound. */
export function cellRange(machine: Pick<Machine, 'cellBits' | 'cellMin' | 'cellMax'>): {
  cellMin: number | null;
  cellMax: number | null;
} {
  const { cellMin = 0, cellMax = maxCellValue(machine) } = machine;
  return { cellMin, cellMax };
}

/** The largest value of a cell of so many bits. */
export function maxCellValue(machine: Pick<Machine, 'cellBits'>): number {
  return 2 ** machine.cellBits - 1;
}

/** As a request would give it: with either a width or a range. */
export function shownMachine(machine: Machine): Omit<Machine, 'cellBits'> & Partial<Machine> {
  const { cellBits: _, ...ranged } = machine;
  const { cellMax: __, ...sized } = machine;
  return machine.cellMin === undefined ? sized : ranged;
}
