import fc from 'fast-check';
import { COMPILE_AT_ONCE } from '../../../support/engine.js';

/** Shrinks every threshold, so that small programs meet slices, chunks, calls, the reserve and recompilation. */
export const hotTunings = fc
  .record({
    sampleTicks: fc.constantFrom(1, 1, 1, 5, 23),
    pageOps: fc.constantFrom(64, 64, 8, 2),
    usesFastPath: fc.constantFrom(true, true, false),
    outlineOps: fc.constantFrom(200, 200, 200, 8),
    outlineHeight: fc.constantFrom(16, 16, 16, 2),
    chunkOps: fc.constantFrom(300, 300, 300, 4),
    slackSteps: fc.constantFrom(0, 0, 10, 300),
    wideMargins: fc.record({
      slackSteps: fc.constantFrom(2 ** 30, 100, 300, 1000, 5000),
      windowCells: fc.constantFrom(12, 140, 300, 1000),
    }),
    largeSteps: fc.constantFrom(2 ** 24, 2 ** 24, 3000, 10),
    minSliceSteps: fc.constantFrom(2 ** 21, 2 ** 21, 150),
    maxWideOps: fc.constantFrom(2 ** 21, 2 ** 21, 2 ** 21, 0),
    lookAheads: fc.constantFrom(
      [],
      [],
      [{ ops: 40, firstMs: 0, everyMs: 0 }],
      [{ ops: 3000, firstMs: 0, everyMs: 0.2 }],
    ),
    edgeExits: fc.constantFrom(1, 1, 3),
  })
  .map((values) => ({ ...COMPILE_AT_ONCE, ...values, maxSliceSteps: values.minSliceSteps }));
