import type { Limits } from '../limits.js';
import type { Machine } from '../machine.js';
import type { Status } from '../result.js';
import type { Run } from '../runtime/run.js';

/** Why a run stopped, and which option would help. */
export function stopMessage(status: Exclude<Status, 'ok'>, run: Run, machine: Machine, limits: Limits): string {
  const { tape } = run;
  const cell = tape.numberOf(tape.pointer);
  const eofHint = run.input.wasReadPastEnd
    ? ` The program read past the end of its input: it may expect another machine.eof than "${machine.eof}".`
    : '';
  switch (status) {
    case 'step_limit':
      return `Stopped at the limit of ${limits.steps} steps. Raise limits.steps to run further.${eofHint}`;
    case 'time_limit':
      return `Stopped at the time limit of ${Math.round(limits.timeMs)} ms. Raise limits.timeMs to run further.${eofHint}`;
    case 'output_limit':
      return `Stopped at the limit of ${limits.outputBytes} output bytes. Raise limits.outputBytes to get more.${eofHint}`;
    case 'tape_error':
      return cell < 0
        ? `Used cell ${cell}, left of cell 0. Raise machine.startCell, or set machine.tapeEdge to "wrap".`
        : `Used cell ${cell}, right of the last cell, ${tape.size - 1}. Raise machine.tapeSize, or set machine.tapeEdge to "wrap".${eofHint}`;
    case 'cell_error':
      return tape.cells[tape.pointer] === 0
        ? `Cell ${cell} would go below 0. Set machine.cellOverflow to "wrap" to allow that.`
        : `Cell ${cell} would go above ${run.maxCell}. Raise machine.cellBits, or set machine.cellOverflow to "wrap".`;
  }
}
