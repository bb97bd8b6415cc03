import type { Limits } from '../limits.js';
import { type Machine, maxCellValue } from '../machine.js';
import type { Status } from '../result.js';
import type { Tape } from '../runtime/tape.js';

/** Why a run stopped, and which option would help. The first sentence is the cause alone. */
export function stopMessage(
  status: Exclude<Status, 'ok'>,
  tape: Tape,
  wasReadPastEnd: boolean,
  machine: Machine,
  limits: Limits,
): string {
  const cell = tape.numberOf(tape.pointer);
  const eofHint = wasReadPastEnd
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
        : `Cell ${cell} would go above ${maxCellValue(machine)}. Raise machine.cellBits, or set machine.cellOverflow to "wrap".`;
  }
}
