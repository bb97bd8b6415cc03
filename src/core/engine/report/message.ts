import type { Limits } from '../limits.js';
import { type Machine, maxCellValue } from '../machine.js';
import type { Tape } from '../runtime/tape.js';

// Why a run stopped, and which option would help. The first sentence of each message is the cause alone.

export type LimitStatus = 'step_limit' | 'time_limit' | 'output_limit';
export type EngineStop = LimitStatus | 'tape_error' | 'cell_error';

export function stopMessage(
  status: EngineStop,
  tape: Tape,
  wasReadPastEnd: boolean,
  machine: Machine,
  limits: Limits,
): string {
  const cell = tape.numberOf(tape.pointer);
  const hint = eofHint(wasReadPastEnd, machine);
  if (status === 'tape_error') return offTapeMessage(cell, tape.size, hint);
  if (status !== 'cell_error') return limitMessage(status, limits) + hint;
  return overflowMessage(cell, tape.cells[tape.pointer] === 0 ? undefined : maxCellValue(machine));
}

export function eofHint(wasReadPastEnd: boolean, { eof }: Machine): string {
  return wasReadPastEnd
    ? ` The program read past the end of its input: it may expect another machine.eof than ${JSON.stringify(eof)}.`
    : '';
}

export function limitMessage(status: LimitStatus, limits: Limits): string {
  switch (status) {
    case 'step_limit':
      return `Stopped at the limit of ${limits.steps} steps. Raise limits.steps to run further.`;
    case 'time_limit':
      return `Stopped at the time limit of ${Math.round(limits.timeMs)} ms. Raise limits.timeMs to run further.`;
    case 'output_limit':
      return `Stopped at the limit of ${limits.outputBytes} output bytes. Raise limits.outputBytes to get more.`;
  }
}

export function offTapeMessage(cell: number, tapeSize: number, hint: string): string {
  return cell < 0
    ? `Used cell ${cell}, left of cell 0. Raise machine.startCell, or set machine.tapeEdge to "wrap".`
    : `Used cell ${cell}, right of the last cell, ${tapeSize - 1}. Raise machine.tapeSize, or set machine.tapeEdge to "wrap".${hint}`;
}

/** For cells of so many bits. Without `passedMax`, the cell would go below 0. */
export function overflowMessage(cell: number, passedMax: number | undefined): string {
  return passedMax === undefined
    ? `Cell ${cell} would go below 0. Set machine.cellOverflow to "wrap" to allow that.`
    : `Cell ${cell} would go above ${passedMax}. Raise machine.cellBits, or set machine.cellOverflow to "wrap".`;
}
