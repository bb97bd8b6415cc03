import type { Source } from '../../language/parse.js';
import { CycleSearch } from '../cycles/cycle-search.js';
import { settle } from '../interpreter/settle.js';
import { maxCellValue } from '../machine.js';
import { type Diagnosis, offTape, overflow } from '../report/diagnosis.js';
import { buildProfile } from '../report/profile.js';
import { snapshot, usedRange } from '../report/snapshot.js';
import type { Profile, Status, Tapes } from '../result.js';
import type { Run } from '../runtime/run.js';
import { Input, Output } from '../runtime/streams.js';
import { blankTallies, bytesOfTallies, copyTallies, type Tallies } from '../runtime/tallies.js';
import type { SavedTape, Tape } from '../runtime/tape.js';
import type { Clock } from './drive.js';
import { hasIndex, indexSet, NO_INDEXES } from './indexes.js';
import { type Moved, move } from './move.js';
import { type Progress, Resumable, type Runnable } from './resumable.js';
import type { RunSettings, SavedRun, Until } from './run-types.js';
import { SwappableTape } from './swappable-tape.js';
import type { Variants } from './variants.js';
import { Watch } from './watch.js';

interface EngineState {
  tape: SavedTape;
  tallies?: Tallies;
}

const NOTHING = new Uint8Array(0);

/** A run on the engine, which takes only the machines that `isUsual` accepts. */
export class Execution extends Resumable {
  private readonly swappable: SwappableTape;
  private tallies: Tallies | undefined;
  private readonly cycles: CycleSearch;
  private withExits: { breakpoints: Uint32Array; pauses: Uint32Array } | undefined;

  constructor(
    readonly program: Runnable & { source: Source; variants: Variants },
    settings: RunSettings,
  ) {
    super(settings);
    this.swappable = new SwappableTape(settings.machine);
    this.cycles = new CycleSearch(program.variants.tuning, settings.limits.steps);
    this.tallies = settings.profile ? blankTallies(program.source.commands) : undefined;
  }

  /** Valid until another run is moved or looked at. */
  get tape(): Tape {
    return this.swappable.swapIn();
  }

  get profile(): Profile | undefined {
    const { program, tallies, place } = this;
    return (
      tallies && buildProfile(program.source.commands, tallies, place.commandIndex, (at) => program.commandPosition(at))
    );
  }

  get tapeBytes(): number {
    const { startCell, cellBits } = this.settings.machine;
    const { first, last } = usedRange(this.tape, startCell);
    return ((last - first + 1) * cellBits) / 8;
  }

  snapshot(maxCells: number): Tapes {
    return { tape: snapshot(this.tape, this.settings.machine.startCell, maxCells) };
  }

  advance(until: Until = {}): Progress {
    if (this.place.isPastBreakpoint && this.isAtExit) this.ending = { status: 'ok' };
    if (this.ending) return { status: this.ending.status, output: NOTHING };
    const { program, place } = this;
    const { machine, limits, isCancelled } = this.settings;
    const startedAtMs = performance.now() - place.timeMs;
    const jit = program.variants.get(machine, this.tallies !== undefined, this.pausesFor(until.breakpoints));
    const run = this.prepare(until);

    const endsAtMs = until.isReplay ? Infinity : startedAtMs + limits.timeMs;
    const deadlineMs = Math.min(endsAtMs, until.deadlineMs ?? Infinity);
    const pausesAtMs = Math.min(deadlineMs, until.laterThanMs ?? Infinity);
    let isOutOfTime = false;
    const clock: Clock = {
      deadlineMs,
      shouldStop: (nowMs, hasRun) => {
        isOutOfTime = nowMs >= endsAtMs || isCancelled?.() === true;
        return isOutOfTime || (hasRun && nowMs >= pausesAtMs);
      },
    };
    const watch =
      until.cell === undefined ? undefined : new Watch(jit, until.cell, (_, value) => this.readValue(run, value));
    const endsAtLimit = place.steps + run.stepsLeft >= Math.min(limits.steps, Number.MAX_SAFE_INTEGER);
    const observers = { clock, cycles: this.cycles, endsAtLimit, watch };
    const moved = program.variants.using(jit, () => move(run, jit, program.source.commands, place, observers));

    const { readBytes, wasReadPastEnd } = run.input;
    if (readBytes > 0) this.input = this.input.subarray(readBytes);
    const output = run.output.toBytes();
    this.place = {
      commandIndex: moved.commandIndex,
      isPastBreakpoint: moved.isPastBreakpoint,
      steps: place.steps + moved.steps,
      inputRead: place.inputRead + readBytes,
      outputLength: place.outputLength + output.length,
      timeMs: until.isReplay ? place.timeMs : performance.now() - startedAtMs,
      wasReadPastEnd: place.wasReadPastEnd || wasReadPastEnd,
      endless: this.cycles.endless,
    };
    return { status: this.conclude(isOutOfTime ? this.timeOut() : moved.status, until), output };
  }

  save(): SavedRun<EngineState> {
    const [tape, tallies] = [this.swappable.save(), this.tallies && copyTallies(this.tallies)];
    return {
      place: this.place,
      state: { tape, tallies },
      sizeBytes: tape.cells.byteLength + (tallies ? bytesOfTallies(tallies) : 0),
    };
  }

  restore({ place, state: { tape, tallies } }: SavedRun<EngineState>): void {
    this.place = place;
    this.ending = undefined;
    this.cycles.endless = place.endless;
    this.swappable.replace(tape);
    if (tallies && this.tallies) this.tallies = copyTallies(tallies);
  }

  override discard(): void {
    this.swappable.release();
  }

  private prepare({ step = Infinity, outputLength = Infinity }: Until): Run {
    const { machine, limits } = this.settings;
    const { steps } = this.place;
    // A leap ends at the last step that is counted exactly, also without a limit.
    const lastExact = steps < Number.MAX_SAFE_INTEGER ? Number.MAX_SAFE_INTEGER : Infinity;
    return {
      op: 0,
      stepsLeft: Math.max(Math.min(step, limits.steps, lastExact) - steps, 0),
      ticks: 0,
      maxCell: maxCellValue(machine),
      tape: this.tape,
      input: new Input(this.input, machine.eof, this.isInputOpen),
      output: new Output(Math.max(Math.min(outputLength, limits.outputBytes) - this.place.outputLength, 0)),
      tallies: this.tallies,
    };
  }

  private get exits(): Uint32Array {
    return this.program.source.exits?.commandIndexes ?? NO_INDEXES;
  }

  private get isAtExit(): boolean {
    return hasIndex(this.exits, this.place.commandIndex);
  }

  /** An exit is a pause at which the run ends. */
  private pausesFor(breakpoints = NO_INDEXES): Uint32Array {
    const exits = this.exits;
    if (exits.length === 0) return breakpoints;
    if (this.withExits?.breakpoints !== breakpoints)
      this.withExits = { breakpoints, pauses: indexSet(exits, breakpoints) };
    return this.withExits.pauses;
  }

  private readValue({ input, maxCell }: Run, value: number): number {
    const { eof } = this.settings.machine;
    return (
      this.input[input.readBytes] ?? (this.isInputOpen || eof === 'unchanged' ? value : eof === 'zero' ? 0 : maxCell)
    );
  }

  /** Any other reason for which the next command cannot be executed comes before the time. */
  private timeOut(): Status {
    if (this.isAtExit) return 'ok';
    const { commands } = this.program.source;
    const isChecked = this.settings.machine.cellOverflow === 'error';
    return settle(this.prepare({}), commands, this.place.commandIndex, isChecked, true).status;
  }

  private conclude(stopped: Moved['status'], { breakpoints = NO_INDEXES }: Until): Progress['status'] {
    const { program, place } = this;
    if (stopped === 'step_limit' && place.steps < this.lastStep) return 'paused';
    if (stopped === 'output_limit' && place.outputLength < this.settings.limits.outputBytes) return 'output';
    if (stopped === 'breakpoint' && this.isAtExit && !hasIndex(breakpoints, place.commandIndex))
      return this.conclude('ok', {});
    if (
      stopped === 'paused' ||
      stopped === 'breakpoint' ||
      stopped === 'cell' ||
      stopped === 'output' ||
      stopped === 'waiting'
    )
      return stopped;
    if (stopped === 'ok') this.ending = { status: stopped };
    else this.stop(stopped, program.commandPosition(place.commandIndex), this.diagnoseFault(stopped));
    return stopped;
  }

  private diagnoseFault(status: Status): Diagnosis | undefined {
    const { tape } = this;
    const { machine } = this.settings;
    const cell = tape.numberOf(tape.pointer);
    if (status === 'cell_error') return overflow(cell, tape.cells[tape.pointer] !== 0, machine);
    return status === 'tape_error'
      ? offTape('Used', cell, machine, tape.numberOf(tape.width) === tape.size)
      : undefined;
  }
}
