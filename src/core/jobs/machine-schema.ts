import { z } from 'zod';
import {
  CELL_BITS,
  CELL_OVERFLOWS,
  EOF_ENDINGS,
  EOF_MODES,
  MAX_TAPE_SIZE,
  NEWLINES,
  TAPE_EDGES,
} from '../engine/machine.js';

const EOF_NAMES = [...EOF_MODES, ...EOF_ENDINGS] as const;
const EOF_PROBLEM = `must be one of ${EOF_NAMES.map((name) => `"${name}"`).join(', ')}, or an integer`;

/** A whole machine has either `cellBits` or a range. */
export const machineSchema = z.strictObject({
  cellBits: z.literal(CELL_BITS).optional().describe('The width of a cell, which is unsigned.'),
  tapeSize: z.int().min(1).max(MAX_TAPE_SIZE).describe('Cells on the tape.'),
  startCell: z
    .int()
    .min(0)
    .max(MAX_TAPE_SIZE - 1)
    .describe('Where the pointer starts; below `tapeSize`.'),
  eof: z
    .union([z.enum(EOF_NAMES), z.int()], EOF_PROBLEM)
    .describe('What `,` stores once input has run out. `stop` ends the run with `ok`, and `error` with `input_error`.'),
  tapeEdge: z
    .enum(TAPE_EDGES)
    .describe(
      '`error`: using a cell off the tape is a fault. `wrap`: the tape is a ring. `strict`: moving off it is a fault.',
    ),
  cellOverflow: z.enum(CELL_OVERFLOWS).describe('Whether passing the largest or smallest value wraps or is a fault.'),
  cellMin: z.int().nullable().optional().describe('The smallest value, or null for no bound. Not with `cellBits`.'),
  cellMax: z.int().nullable().optional().describe('The largest value, or null for no bound. Not with `cellBits`.'),
  newline: z.enum(NEWLINES).optional().describe("What stands for the program's 10 in input and output. Default: `lf`."),
  seed: z.uint32().optional().describe('For the random numbers of `snusp-bloated`. Default: 0.'),
});
