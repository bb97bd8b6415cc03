export const CELL_BITS = [8, 16, 32] as const;
export const EOF_MODES = ['zero', 'unchanged', 'minus-one'] as const;
export const TAPE_EDGES = ['error', 'wrap'] as const;
export const CELL_OVERFLOWS = ['wrap', 'error'] as const;
export const MAX_TAPE_SIZE = 67_108_864;

export interface Machine {
  cellBits: (typeof CELL_BITS)[number];
  /** Cells on the tape. */
  tapeSize: number;
  /** Where the pointer starts; below `tapeSize`. */
  startCell: number;
  /** What `,` stores once input has run out. */
  eof: (typeof EOF_MODES)[number];
  /** Whether using a cell off the tape is a fault, or the tape is a ring. */
  tapeEdge: (typeof TAPE_EDGES)[number];
  /** Whether `+` on the largest value and `-` on 0 wrap around or are faults. */
  cellOverflow: (typeof CELL_OVERFLOWS)[number];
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
} as const satisfies Record<string, Machine>;

export type Dialect = keyof typeof DIALECTS;
export const DIALECT_NAMES = Object.keys(DIALECTS) as [Dialect, ...Dialect[]];

/** The dialect's machine with single values overridden. The caller checks that `startCell` is on the resulting tape. */
export function resolveMachine(dialect: Dialect = 'classic', overrides: Partial<Machine> = {}): Machine {
  const base: Machine = DIALECTS[dialect];
  return {
    cellBits: overrides.cellBits ?? base.cellBits,
    tapeSize: overrides.tapeSize ?? base.tapeSize,
    startCell: overrides.startCell ?? base.startCell,
    eof: overrides.eof ?? base.eof,
    tapeEdge: overrides.tapeEdge ?? base.tapeEdge,
    cellOverflow: overrides.cellOverflow ?? base.cellOverflow,
  };
}

/** The largest value of a cell. */
export function maxCellValue(machine: Pick<Machine, 'cellBits'>): number {
  return 2 ** machine.cellBits - 1;
}
