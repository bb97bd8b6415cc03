import { Command } from '../language/commands.js';
import { Locator } from '../language/position.js';
import type { Limits } from './limits.js';
import { type Machine, maxCellValue } from './machine.js';
import type { Program } from './program.js';
import type { RunResult, Status } from './result.js';

/** The options are trusted: callers validate them first. */
export interface RunOptions {
  input: Uint8Array;
  machine: Machine;
  limits: Limits;
  /** The `performance.now()` from which `limits.timeMs` counts, so that it can cover parsing. Default: now. */
  startedAtMs?: number;
  /** Polled every few milliseconds. Once it is true the run stops as if its time were up. */
  isCancelled?: () => boolean;
  breakpoints?: boolean;
  profile?: boolean;
}

/** All that is needed to continue a run, on any thread. It survives `structuredClone`. */
export interface SavedRun {
  commandIndex: number;
  pointer: number;
  steps: number;
  /** The index of the first saved cell. */
  start: number;
  /** The bytes of the cells from `start` on; all other cells are zero. */
  cells: Uint8Array;
}

export interface AdvanceOptions extends Omit<RunOptions, 'breakpoints' | 'profile'> {
  /** Where to continue. Default: the program's start. */
  from?: SavedRun;
  /** Whether more input may come. If so, `,` stops the run as `needs_input` once `input` is used up. */
  inputOpen: boolean;
}

export interface AdvanceResult extends Pick<RunResult, 'output' | 'steps' | 'inputRead' | 'position' | 'message'> {
  status: Status | 'needs_input';
  timeMs: number;
  /** Present when the run can go on: after `needs_input`, `time_limit` and `output_limit`. */
  saved?: SavedRun;
}

/** Runs a program on a fresh machine. Whatever the program does, this returns. */
export function execute(program: Program, options: RunOptions): RunResult {
  const { saved: _saved, status, ...rest } = interpret(program, { ...options, inputOpen: false });
  return { status: status as Status, ...rest };
}

/**
 * Runs one leg of an interactive run. `steps` and `limits.steps` count from the program's start; input, output, time
 * and their limits are those of this leg alone.
 */
export function advance(program: Program, options: AdvanceOptions): AdvanceResult {
  const { tape: _tape, ...rest } = interpret(program, options);
  return rest;
}

function interpret(program: Program, options: AdvanceOptions): AdvanceResult & Pick<RunResult, 'tape'> {
  const { machine, limits, input, from, startedAtMs = performance.now() } = options;
  const { commands, text, textIndexes } = program.source;
  const partner = new Int32Array(commands.length);
  const open: number[] = [];
  commands.forEach((command, index) => {
    if (command === Command.Open) open.push(index);
    if (command === Command.Close) {
      partner[index] = open.pop() as number;
      partner[partner[index]] = index;
    }
  });
  const max = maxCellValue(machine);
  const cells = new Uint32Array(machine.tapeSize);
  if (from) cells.set(new Uint32Array(from.cells.slice().buffer), from.start);
  let { commandIndex: at, pointer, steps } = from ?? { commandIndex: 0, pointer: machine.startCell, steps: 0 };
  const output: number[] = [];
  let inputRead = 0;
  let status: AdvanceResult['status'] = 'ok';
  for (; at < commands.length; at++, steps++) {
    const command = commands[at];
    const cell = cells[pointer];
    const overflows = (command === Command.Increment && cell === max) || (command === Command.Decrement && cell === 0);
    if (steps >= limits.steps) status = 'step_limit';
    else if (command > Command.Left && cell === undefined) status = 'tape_error';
    else if (overflows && machine.cellOverflow === 'error') status = 'cell_error';
    else if (command === Command.Write && output.length >= limits.outputBytes) status = 'output_limit';
    else if (command === Command.Read && options.inputOpen && inputRead === input.length) status = 'needs_input';
    else if (steps % 65536 === 0 && (performance.now() - startedAtMs >= limits.timeMs || options.isCancelled?.())) {
      status = 'time_limit';
    }
    if (status !== 'ok') break;
    if (command <= Command.Left) {
      pointer += command === Command.Right ? 1 : -1;
      if (machine.tapeEdge === 'wrap') pointer = (pointer + machine.tapeSize) % machine.tapeSize;
    } else if (command === Command.Increment) cells[pointer] = (cell + 1) & max;
    else if (command === Command.Decrement) cells[pointer] = (cell - 1) & max;
    else if (command === Command.Write) output.push(cell & 255);
    else if (command === Command.Read) {
      if (inputRead < input.length) cells[pointer] = input[inputRead++];
      else if (machine.eof !== 'unchanged') cells[pointer] = machine.eof === 'zero' ? 0 : max;
    } else if ((command === Command.Open) === (cell === 0)) at = partner[at];
  }
  const kept = (cell: number, index: number): boolean => cell !== 0 || index === pointer || index === machine.startCell;
  const low = cells.findIndex(kept);
  const high = cells.findLastIndex(kept) + 1;
  const truncated = high - low > limits.tapeCells;
  const start = truncated ? Math.max(low, Math.min(pointer - (limits.tapeCells >> 1), high - limits.tapeCells)) : low;
  return {
    status,
    output: Uint8Array.from(output),
    steps,
    inputRead,
    timeMs: performance.now() - startedAtMs,
    tape: { pointer, start, cells: [...cells.subarray(start, Math.min(high, start + limits.tapeCells))], truncated },
    saved: { commandIndex: at, pointer, steps, start: low, cells: new Uint8Array(cells.slice(low, high).buffer) },
    ...(status !== 'ok' && { position: new Locator(text).locate(textIndexes[at]), message: `Stopped: ${status}` }),
  };
}
