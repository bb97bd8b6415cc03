import type { Capacity } from '../../core/engine/runtime/memory.js';
import type { RunRequest } from '../../core/jobs/request-schemas.js';
import type { CaseVerdict } from '../../core/judge/case-result.js';
import type { Difference } from '../../core/judge/compare.js';
import type { TextTarget } from '../../core/translate/translate.js';
import type { RunStatus, TapeSnapshot } from '../../index.js';
import type { CompareBy, TestCase, Typed } from '../setup.js';

// What the page and its workers say to each other. A command goes by its index, which editing a comment does not change.

export type Direction = 1 | -1;

export type Move =
  | { kind: 'play' | 'step' | 'over' | 'out'; direction: Direction }
  | { kind: 'command'; direction: Direction; command: number }
  | { kind: 'cell'; direction: Direction; cell: number }
  /** With `probes`, it also finds out whether the run ends or waits at that step. */
  | { kind: 'goTo'; steps: number; probes?: boolean }
  | { kind: 'output'; index: number };

/** A worker's memory gets the capacity of its first job, and keeps it. */
export interface Job {
  request: RunRequest;
  capacity: Capacity;
}

export interface Start extends Job {
  /** In place of the request's input. */
  hexInput?: string;
  asks: boolean;
  typed: Typed[];
  profile: boolean;
}

export type Order =
  | ({ kind: 'start' } & Start)
  | { kind: 'move'; move: Move }
  | { kind: 'type'; lines: Typed[] }
  | { kind: 'breakpoints'; commands: number[] }
  | { kind: 'speed'; stepsPerSecond: number }
  | { kind: 'pause' | 'discard' };

/** Where the run stood when it took one of the typed lines. */
export interface Prompt {
  steps: number;
  outputLength: number;
}

/** `open` and `close` are the commands of its brackets. */
export interface Loop {
  open: number;
  close: number;
  iterations: number;
  steps: number;
}

export interface State {
  status: RunStatus;
  steps: number;
  furthestSteps: number;
  /** Whether the run is known to end at `furthestSteps`. */
  isEndKnown: boolean;
  timeMs: number;
  inputRead: number;
  outputLength: number;
  /** The next one, unless the program is at its end, or runs in memory beyond its text. */
  command: number | undefined;
  /** In a grid: how many cells to the right of `command` the run stands, on the blanks that fill a short row. */
  fill: number;
  message: string | undefined;
  /** If the run has been proved never to end. `loop` is the first command of the loop, if that is in the text. */
  endless: { loop?: number } | undefined;
  tape: TapeSnapshot;
  secondTape: TapeSnapshot | undefined;
  /** If the run keeps a profile. It may be from a moment before while the run moves. */
  profile: { loops: Loop[]; steps: number } | undefined;
}

export interface Refusal {
  message: string;
  isSyntax?: boolean;
}

export interface Report {
  /** Of the last order that has been taken. */
  id: number;
  /** The move that is under way, unless it waits for input. */
  move?: Move;
  /** What the last move found. */
  note?: string;
  state?: State;
  refusal?: Refusal;
  /** Output and prompts that no earlier report has had. */
  output?: Uint8Array;
  prompts?: Prompt[];
}

export type Task =
  | ({ kind: 'judge'; cases: TestCase[]; compare: CompareBy } & Job)
  | { kind: 'translate'; request: RunRequest; to: TextTarget };

export interface Verdict {
  verdict: CaseVerdict;
  steps: number;
  message?: string;
  endless?: true;
  difference?: Difference;
  /** With `difference`: its index in the output, or the output's length if that is too short. */
  wrongByte?: number;
}

/** A task's worker sends one for each case or for the translation, and then `done`. */
export type TaskNews = { verdict: Verdict } | { source: string } | { done: true; refusal?: Refusal };

export type Message = { id: number; order: Order } | { task: Task };

const PAUSES: readonly RunStatus[] = ['paused', 'breakpoint', 'cell_changed', 'waiting'];

export function hasEnded(status: RunStatus): boolean {
  return !PAUSES.includes(status);
}
