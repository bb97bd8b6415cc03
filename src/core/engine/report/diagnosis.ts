import type { Position } from '../../language/position.js';
import type { Endless } from '../cycles/endless.js';
import type { Limits } from '../limits.js';
import { cellRange, MAX_TAPE_SIZE, type Machine } from '../machine.js';
import type { Status } from '../result.js';

/** Why a run stopped, and what would help. `advice.ts` puts it in a front end's words. */
export interface Diagnosis {
  /** Whole sentences that name no option. */
  cause: string;
  /** The limit that was reached. */
  limit?: keyof Limits;
  /** Whether no higher limit would help. */
  isEndless?: boolean;
  /** Any one of them helps, and is allowed beside the machine's other values. */
  remedies?: Remedy[];
}

export interface Remedy {
  change: 'raise' | 'lower' | 'set';
  options: (keyof Machine)[];
  to?: string;
}

export function reachedLimit(status: Status, { steps, timeMs, outputBytes }: Limits): Diagnosis {
  if (status === 'step_limit') return { cause: `Stopped at the limit of ${steps} steps.`, limit: 'steps' };
  if (status === 'time_limit')
    return { cause: `Stopped at the time limit of ${Math.round(timeMs)} ms.`, limit: 'timeMs' };
  return { cause: `Stopped at the limit of ${outputBytes} output bytes.`, limit: 'outputBytes' };
}

export function neverEnds({ reason, cell, lapSteps }: Endless, position: Position | undefined): Diagnosis {
  const why = {
    'input ended': 'the input has ended, and the loop keeps reading',
    'steps over zero': `its counter, cell ${cell}, steps over 0 and never lands on it`,
    'cell unchanged': `nothing in it changes cell ${cell}, which it tests`,
    repeats: `it does the same again every ${lapSteps === 1 ? 'step' : `${lapSteps} steps`}`,
  }[reason];
  const loop = position ? `The loop at line ${position.line}, column ${position.column}` : 'A loop beyond the text';
  return { cause: `${loop} never ends: ${why}.`, limit: 'steps', isEndless: true };
}

/** A ring is no cure at the right end, nor for a run that `mayFillTape`: it would come round to cells that it has used. */
export function offTape(action: 'Used' | 'Moved to', cell: number, machine: Machine, mayFillTape: boolean): Diagnosis {
  const { tapeSize, startCell } = machine;
  const canGrow = tapeSize < MAX_TAPE_SIZE;
  if (cell >= 0) {
    const cause = `${action} cell ${cell}, right of the last cell, ${tapeSize - 1}.`;
    if (canGrow) return { cause, remedies: [{ change: 'raise', options: ['tapeSize'] }] };
    if (startCell > 0) return { cause, remedies: [{ change: 'lower', options: ['startCell'] }] };
    return { cause: `${cause} No tape is longer.` };
  }
  const cause = `${action} cell ${cell}, left of cell 0.`;
  const isCramped = mayFillTape || startCell - cell >= tapeSize;
  if (isCramped && !canGrow) return { cause: `${cause} No tape is longer.` };
  const remedies: Remedy[] = [{ change: 'raise', options: isCramped ? ['startCell', 'tapeSize'] : ['startCell'] }];
  if (!isCramped) remedies.push({ change: 'set', options: ['tapeEdge'], to: 'wrap' });
  return { cause, remedies };
}

export function overflow(cell: number, isAbove: boolean, machine: Machine): Diagnosis {
  const { cellMin, cellMax } = cellRange(machine);
  const bound = isAbove ? (cellMax ?? Number.MAX_SAFE_INTEGER) : (cellMin ?? Number.MIN_SAFE_INTEGER);
  const cause = `Cell ${cell} would go ${isAbove ? 'above' : 'below'} ${bound}`;
  const canWrap = cellMin !== null && cellMax !== null;
  const remedies: Remedy[] = canWrap ? [{ change: 'set', options: ['cellOverflow'], to: 'wrap' }] : [];
  if (Math.abs(bound) === Number.MAX_SAFE_INTEGER) return { cause: `${cause}, beyond which no cell goes.`, remedies };
  if (machine.cellMax !== undefined)
    remedies.unshift(isAbove ? { change: 'raise', options: ['cellMax'] } : { change: 'lower', options: ['cellMin'] });
  else if (isAbove && machine.cellBits < 32) remedies.unshift({ change: 'raise', options: ['cellBits'] });
  return { cause: `${cause}.${canWrap ? '' : ' Cells wrap only between two bounds.'}`, remedies };
}
