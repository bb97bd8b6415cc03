import { firstAtLeast, indexSet, NO_INDEXES } from '../engine/execution/indexes.js';
import type { Progress } from '../engine/execution/resumable.js';
import { reverse } from '../engine/execution/reverse.js';
import type { Until } from '../engine/execution/run-types.js';
import { Timeline } from '../engine/execution/timeline.js';
import { type Audience, LIBRARY } from '../engine/report/advice.js';
import type { Profile, TapeSnapshot } from '../engine/result.js';
import { bytesOf, type RunJob, textOf } from '../jobs/jobs.js';
import { type Warning, warningsFor } from '../jobs/warnings.js';
import type { Position } from '../language/position.js';
import { prepareRun } from './calls.js';
import type { MoveOptions, Place, Run, RunStatus, StartOptions } from './run-interface.js';
import type { ProgramSource } from './types.js';

/**
 * Gives a run that stands before its first step.
 *
 * @throws ProgramError if the program does not parse.
 * @throws TypeError if an option is not valid.
 */
export function start(program: ProgramSource, options: StartOptions = {}): Run {
  return startFor(LIBRARY, program, options);
}

/** The same, for a front end that has names of its own for the options. */
export function startFor(audience: Audience, program: ProgramSource, options: StartOptions): Run {
  const startedAtMs = performance.now();
  const { onOutput, interactive = options.input === undefined && !options.inputSeparator, ...runOptions } = options;
  const { job, programFor } = prepareRun(program, runOptions);
  const { machine, limits, profile } = job;
  const settings = { machine, limits, profile, input: bytesOf(job.input), isInputOpen: interactive, startedAtMs };
  return new TimelineRun(
    new Timeline(programFor(job), { ...settings, audience }, onOutput),
    job,
    warningsFor(job, audience),
  );
}

function checked(value: number, name: string, least = 0): number {
  if (value >= least && Math.trunc(value) === value) return value;
  throw new TypeError(`${name}: must be a whole number${least === 0 ? ', and at least 0' : ''}`);
}

class TimelineRun implements Run {
  status: RunStatus = 'paused';
  readonly #timeline: Timeline;
  readonly #job: RunJob;
  #breakpoints: Uint32Array;

  constructor(
    timeline: Timeline,
    job: RunJob,
    readonly warnings: Warning[] | undefined,
  ) {
    this.#timeline = timeline;
    this.#job = job;
    this.#breakpoints = job.breakpoints ? indexSet(timeline.execution.program.markCommandIndexes) : NO_INDEXES;
  }

  get steps(): number {
    return this.#timeline.execution.place.steps;
  }

  get furthestSteps(): number {
    return this.#timeline.furthest.steps;
  }

  get inputRead(): number {
    return this.#timeline.execution.place.inputRead;
  }

  get timeMs(): number {
    return this.#timeline.furthest.timeMs;
  }

  get position(): Position | undefined {
    const { execution } = this.#timeline;
    return (execution.ending ?? execution).position;
  }

  get message(): string | undefined {
    return this.#timeline.execution.ending?.message;
  }

  get endless(): boolean {
    return this.#timeline.execution.ending?.endless ?? false;
  }

  get outputBytes(): Uint8Array {
    return this.#timeline.written;
  }

  get output(): string {
    return textOf(this.outputBytes);
  }

  get tape(): TapeSnapshot {
    return this.#timeline.execution.snapshot(this.#job.limits.tapeCells).tape;
  }

  get secondTape(): TapeSnapshot | undefined {
    return this.#timeline.execution.snapshot(this.#job.limits.tapeCells).secondTape;
  }

  get profile(): Profile | undefined {
    return this.#timeline.execution.profile;
  }

  resume(options: MoveOptions = {}): RunStatus {
    const status = this.#timeline.advance(this.#until(options, 1));
    if (status !== 'cell') return this.#arrive(status);
    const { steps } = this;
    const after = this.#timeline.advance({ step: steps + 1 });
    return this.#arrive(after === 'paused' ? 'cell' : after);
  }

  reverse(options: MoveOptions = {}): RunStatus {
    return this.#arrive(reverse(this.#timeline, this.#until(options, -1)));
  }

  step(count = 1): RunStatus {
    return this.goTo(Math.max(this.steps + checked(count, 'count', Number.NEGATIVE_INFINITY), 0));
  }

  goTo(steps: number): RunStatus {
    return this.#arrive(this.#timeline.seek('steps', checked(steps, 'steps')));
  }

  goToOutput(index: number): RunStatus {
    return this.#arrive(this.#timeline.seek('outputLength', checked(index, 'index')));
  }

  feed(input: string | Uint8Array): void {
    if (!this.#timeline.execution.isInputOpen)
      throw new TypeError('The input has ended. To feed a run, start it with interactive: true');
    this.#timeline.feed(bytesOf(input));
  }

  endInput(): void {
    this.#timeline.execution.isInputOpen = false;
  }

  setBreakpoints(places: readonly Place[]): void {
    const { program } = this.#timeline.execution;
    const commandAt = (place: Place): number => {
      const isReached = ({ offset, line, column }: Position): boolean =>
        'offset' in place ? offset >= place.offset : (line - place.line || column - (place.column ?? 1)) >= 0;
      checked('offset' in place ? place.offset : place.line, 'offset' in place ? 'offset' : 'line');
      return firstAtLeast(program.commandCount, (index) => Number(isReached(program.commandPosition(index))), 1);
    };
    this.#breakpoints = indexSet(places.map(commandAt));
  }

  #until({ steps, cell, timeMs }: MoveOptions, direction: 1 | -1): Until {
    return {
      breakpoints: this.#breakpoints,
      step: steps === undefined ? undefined : Math.max(this.steps + direction * checked(steps, 'steps'), 0),
      cell: cell === undefined ? undefined : checked(cell, 'cell'),
      deadlineMs: timeMs === undefined ? undefined : performance.now() + timeMs,
    };
  }

  #arrive(status: Progress['status']): RunStatus {
    this.status = status === 'cell' ? 'cell_changed' : status === 'output' ? 'paused' : status;
    return this.status;
  }
}
