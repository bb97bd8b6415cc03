import type { Scan } from '../../../engine/optimiser/nodes.js';
import { POINTER } from '../layout.js';
import { Condition } from '../x86/opcodes.js';
import { EAX } from '../x86/operands.js';
import type { Frame } from './frame.js';

/** Most scans are short, and a few predicted branches beat the latency of a vector search. */
const SINGLE_STEPS = 3;

/** Emits a scan. It checks nothing, as the zeros around the tape stop it, so the caller checks where it lands. */
export function emitScan(frame: Frame, { stride }: Scan): void {
  const { out, compilation, shift } = frame;
  const { cellBytes } = compilation.tape;
  const search = compilation.searches.get(stride * cellBytes);
  const step = (): void => {
    out.add(POINTER, stride * cellBytes);
    frame.testCurrent();
  };
  frame.unlessZero((found) => {
    const top = out.bind();
    for (let done = 0; done < SINGLE_STEPS; done++) {
      step();
      out.jumpIf(Condition.Zero, found);
    }
    if (search) {
      out.lea(EAX, POINTER, shift * cellBytes);
      out.call(search);
      out.lea(POINTER, EAX, -shift * cellBytes);
    } else {
      step();
      out.jumpIf(Condition.NotZero, top);
    }
  });
}
