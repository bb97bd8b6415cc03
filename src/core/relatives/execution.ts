import type { Endless } from '../engine/cycles/endless.js';
import { NO_INDEXES } from '../engine/execution/indexes.js';
import { type Progress, Resumable, type Runnable } from '../engine/execution/resumable.js';
import type { RunSettings, SavedRun, Until } from '../engine/execution/run-types.js';
import { cellRange } from '../engine/machine.js';
import type { Profile, Tapes } from '../engine/result.js';
import type { Position } from '../language/position.js';
import { newArray } from '../memory/arrays.js';
import { willAllocate } from '../memory/meter.js';
import { CycleWatch } from './cycle-watch.js';
import { type Code, type Host, type Interpreter, offText, type State } from './interpreter.js';
import { Cells } from './runtime/cells.js';
import { Memory } from './runtime/memory.js';
import { NoRoom, Ports } from './runtime/ports.js';
import { snapshot } from './runtime/snapshot.js';
import { Trap } from './runtime/trap.js';

/** About a third of a millisecond. */
const SLICE_TICKS = 16_384;
/** `structuredClone` holds the state a second time while it works, and objects take more than is counted for them. */
const CLONING_FACTOR = 3;
/** The last look for a cycle goes so many steps past the limit, on a copy of a state that has at most so many bytes. */
const LAST_LOOK_STEPS = 1024;
const LAST_LOOK_BYTES = 512 * 1024;
const NOTHING = new Uint8Array(0);

/** Bits, for each place where a run can stand. */
const enum StopBit {
  Breakpoint = 1,
  End = 2,
}

interface PlainState {
  state: State;
  usedBytes: number;
}

/** A run on a plain interpreter. It gives each the same limits, pauses and reports as the engine has. */
export class PlainExecution extends Resumable {
  private readonly host: Host;
  private state: State;
  private readonly cycles: CycleWatch;
  /** What the last move was to pause at. A cycle that met none of that could meet another move's. */
  private lastUntil: Until = {};
  private hasFaulted = false;
  private stops: { breakpoints: Uint32Array; bits: Uint8Array } | undefined;

  constructor(
    readonly program: Runnable,
    private readonly interpreter: Interpreter,
    private readonly code: Code,
    settings: RunSettings,
  ) {
    super(settings);
    const { machine } = settings;
    const memory = new Memory(machine.tapeSize, cellRange(machine).cellMin !== 0);
    const cells = new Cells(machine, memory);
    this.host = { memory, cells, ports: new Ports(machine, cells), seed: machine.seed ?? 0, ticks: 0, laps: 1 };
    this.cycles = new CycleWatch(this.host, code);
    this.state = this.charge(() => interpreter.start(code, this.host));
    this.place.commandIndex = this.state.at;
  }

  override get position(): Position | undefined {
    const { state, code } = this;
    return state.at === offText(code) ? this.interpreter.positionOffText?.(state, code, this.locate) : super.position;
  }

  get profile(): Profile | undefined {
    return this.interpreter.profile?.(this.state, this.code, this.locate);
  }

  get tapeBytes(): number {
    return this.host.memory.usedBytes;
  }

  snapshot(maxCells: number): Tapes {
    const heads = this.interpreter.shown(this.state, this.hasFaulted);
    const [tape, secondTape] = heads.map((head) => snapshot(head, this.settings.machine, maxCells));
    return secondTape ? { tape, secondTape } : { tape };
  }

  advance(until: Until = {}): Progress {
    if (this.ending) return { status: this.ending.status, output: NOTHING };
    const { place, host } = this;
    const { limits } = this.settings;
    const { ports } = host;
    const startedAtMs = performance.now() - place.timeMs;
    const maxOutputBytes = Math.min(until.outputLength ?? Infinity, limits.outputBytes);
    ports.open(this.input, this.isInputOpen, maxOutputBytes - place.outputLength);
    const { readsPastEnd } = ports;
    host.cells.watched = until.cell ?? -1;
    if (place.endless || until.cell !== this.lastUntil.cell || until.breakpoints !== this.lastUntil.breakpoints)
      this.cycles.reset();
    this.lastUntil = until;

    const { stop, steps } = this.drive(until, until.isReplay ? Infinity : startedAtMs + limits.timeMs);

    const output = ports.written;
    this.input = this.input.subarray(ports.readBytes);
    this.place = {
      commandIndex: this.state.at,
      isPastBreakpoint: true,
      steps,
      inputRead: place.inputRead + ports.readBytes,
      outputLength: place.outputLength + output.length,
      timeMs: until.isReplay ? place.timeMs : performance.now() - startedAtMs,
      wasReadPastEnd: place.wasReadPastEnd || ports.readsPastEnd > readsPastEnd,
      endless: this.place.endless,
    };
    if (stop !== 'paused') this.cycles.reset();
    return { status: stop instanceof Trap ? this.conclude(stop) : stop, output };
  }

  save(): SavedRun<PlainState> {
    const { usedBytes } = this.host.memory;
    const sizeBytes = usedBytes + (this.interpreter.extraBytes?.(this.state) ?? 0);
    willAllocate(CLONING_FACTOR * sizeBytes);
    return { place: this.place, state: { state: structuredClone(this.state), usedBytes }, sizeBytes };
  }

  restore({ place, state: { state, usedBytes }, sizeBytes }: SavedRun<PlainState>): void {
    willAllocate(CLONING_FACTOR * sizeBytes);
    this.place = place;
    this.ending = undefined;
    this.hasFaulted = false;
    this.cycles.reset();
    this.state = structuredClone(state);
    this.host.memory.usedBytes = usedBytes;
  }

  private drive(until: Until, endsAtMs: number): { stop: Trap | 'paused' | 'breakpoint'; steps: number } {
    const { interpreter, state, code, host, settings, cycles } = this;
    const stops = this.stopBits(until.breakpoints);
    const pausesAtMs = Math.min(until.deadlineMs ?? Infinity, until.laterThanMs ?? Infinity);
    const { step: pauseStep = Infinity } = until;
    let { steps, isPastBreakpoint } = this.place;
    try {
      for (let hasRun = false; ; hasRun = true, isPastBreakpoint = false) {
        if (stops[state.at] & StopBit.Breakpoint && !isPastBreakpoint) return { stop: 'breakpoint', steps };
        if (stops[state.at] & StopBit.End) throw new Trap('ok');
        if (steps >= this.lastStep) throw new Trap('step_limit');
        if (steps >= pauseStep) return { stop: 'paused', steps };
        const nowMs = performance.now();
        if (nowMs >= endsAtMs || settings.isCancelled?.()) throw new Trap('time_limit');
        if (hasRun && nowMs >= pausesAtMs) return { stop: 'paused', steps };
        if (steps >= cycles.dueStep) cycles.turn(state, steps, this.movedBytes, interpreter.extraBytes?.(state) ?? 0);
        host.ticks = Math.min(SLICE_TICKS, Math.min(this.lastStep, pauseStep, cycles.dueStep) - steps);
        const { isOn } = cycles;
        let isBack = false;
        do {
          interpreter.step(state, code, host);
          steps++;
          isBack = isOn && cycles.isBack(state);
        } while (--host.ticks > 0 && stops[state.at] === 0 && !isBack);
        if (isBack && stops[state.at] === 0) steps += this.leap(steps, pauseStep);
      }
    } catch (thrown) {
      if (thrown instanceof Trap) return { stop: thrown, steps };
      throw thrown;
    }
  }

  private get movedBytes(): number {
    const { ports } = this.host;
    return this.place.inputRead + this.place.outputLength + ports.readBytes + ports.writtenBytes;
  }

  /** Skips the whole laps of a cycle, if the run is in one, and returns their steps. */
  private leap(steps: number, pauseStep: number): number {
    const { interpreter, state, code, host } = this;
    const endless = this.cycles.conclude(steps, this.movedBytes);
    if (!endless) return 0;
    this.place = { ...this.place, endless };
    const room = Math.max(Math.min(this.lastStep, pauseStep) - steps, 0);
    const skipped = room - (room % endless.lapSteps);
    if (skipped > 0 && this.settings.profile) {
      host.laps = skipped / endless.lapSteps;
      for (let step = 0; step < endless.lapSteps; step++) interpreter.step(state, code, host);
      host.laps = 1;
    }
    return skipped;
  }

  private conclude(trap: Trap): Progress['status'] {
    const { status, fault } = trap;
    if (status === 'waiting' || status === 'cell') return status;
    const { outputBytes } = this.settings.limits;
    if (trap instanceof NoRoom && this.place.outputLength + trap.wantedBytes <= outputBytes) return 'output';
    this.hasFaulted = fault !== undefined;
    if (status === 'step_limit') this.place.endless ??= this.cycleAtLimit();
    if (status === 'ok') this.ending = { status };
    else this.stop(status, this.position, fault);
    return status;
  }

  /** Where the watch's windows fall depends on a run's pauses. This finds a short cycle whatever they were. */
  private cycleAtLimit(): Endless | undefined {
    const { interpreter, code, host, cycles } = this;
    const { usedBytes } = host.memory;
    if (usedBytes + (interpreter.extraBytes?.(this.state) ?? 0) > LAST_LOOK_BYTES) return undefined;
    const { state } = this.save().state;
    const stops = this.stopBits(this.stops?.breakpoints);
    // Reading a byte or writing one now traps.
    host.ports.open(NOTHING, this.isInputOpen || this.input.length > 0, 0);
    host.cells.watched = -1;
    cycles.turn(state, 0, 0, 0);
    try {
      for (let steps = 1; steps <= LAST_LOOK_STEPS && !(stops[state.at] & StopBit.End); steps++) {
        interpreter.step(state, code, host);
        if (cycles.isBack(state)) return cycles.conclude(steps, 0);
      }
    } catch (thrown) {
      if (!(thrown instanceof Trap)) throw thrown;
    } finally {
      cycles.reset();
      host.memory.usedBytes = usedBytes;
    }
    return undefined;
  }

  private stopBits(breakpoints = NO_INDEXES): Uint8Array {
    if (this.stops?.breakpoints === breakpoints) return this.stops.bits;
    const { code } = this;
    const bits = newArray(Uint8Array, offText(code) + 1);
    for (const at of breakpoints) bits[at] = StopBit.Breakpoint;
    for (const at of code.exits ?? NO_INDEXES) bits[at] |= StopBit.End;
    bits[code.length] |= StopBit.End;
    this.stops = { breakpoints, bits };
    return bits;
  }

  private readonly locate = (commandIndex: number): Position => this.program.commandPosition(commandIndex);
}
