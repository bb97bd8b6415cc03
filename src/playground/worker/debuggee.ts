import { ByteLog } from '../../core/engine/execution/byte-log.js';
import { areEqual, firstAtLeast } from '../../core/engine/execution/indexes.js';
import { startFor } from '../../core/library/start.js';
import type { Position, Run } from '../../index.js';
import { PAGE } from '../advice.js';
import { fromHex } from '../bytes.js';
import { Syntax } from '../editor/syntax.js';
import { hasEnded, type Prompt, type Report, type Start, type State } from '../run/protocol.js';
import { bytesOfTyped, type Typed } from '../setup.js';

/** A profile takes a pass over the whole program. */
const PROFILE_EVERY_MS = 300;
/** An endless run leaps to the last step that can be counted, which is twice this. */
const LEAPT_STEPS = 2 ** 52;

/** The library's run, with the lines that have been typed for it, and with its places as indexes of commands. */
export class Debuggee {
  readonly run: Run;
  readonly syntax: Syntax;
  /** Each is fed when the run asks for it, so that it is asked for at the same step in every replay. */
  readonly unfed: Typed[];
  /** The step at which the run was last seen to end or to wait. */
  lastStop: number | undefined;
  private isEndKnown = false;
  /** The most before any leap, which is all that the slider has use for. */
  private seenSteps = 0;
  private output = new ByteLog();
  private prompts: Prompt[] = [];
  private breakpoints: number[] = [];
  private profile: State['profile'];
  private profiledAtMs = -Infinity;

  /** @throws ProgramError, TypeError */
  constructor({ request: { program, limits, ...options }, hexInput, asks, typed, profile }: Start) {
    const hex = hexInput === undefined ? undefined : fromHex(hexInput);
    if (hex?.fault) throw new TypeError(`In Input, ${hex.fault}`);
    this.run = startFor(PAGE, program, {
      ...options,
      input: hex?.bytes ?? options.input,
      // The page has a button to pause with.
      limits: { timeMs: Infinity, ...limits },
      interactive: asks,
      profile,
      onOutput: (bytes) => this.output.append(bytes),
    });
    this.syntax = new Syntax(program, options.language ?? 'brainfuck');
    this.unfed = [...typed];
  }

  /** The next one, or the number of commands at the program's end and beyond its text. */
  get command(): number {
    const { position } = this.run;
    return position ? this.commandAt(position) : this.syntax.commandCount;
  }

  pauseAt(commands: number[]): void {
    if (areEqual(commands, this.breakpoints)) return;
    this.breakpoints = commands;
    this.run.setBreakpoints(commands.map((command) => ({ offset: this.syntax.offsetOfCommand(command) })));
  }

  /** False if nothing has been typed yet. */
  feed(): boolean {
    const { run } = this;
    const line = this.unfed.shift();
    if (line === undefined) return false;
    this.prompts.push({ steps: run.steps, outputLength: run.outputBytes.length });
    if (line === null) run.endInput();
    else run.feed(bytesOfTyped(line));
    this.lastStop = undefined;
    return true;
  }

  noteStop(): void {
    const { status, steps } = this.run;
    this.isEndKnown ||= hasEnded(status) && !this.run.endless;
    if (hasEnded(status) || status === 'waiting') this.lastStop = steps;
  }

  /** How the run stands, and what is new since the last call. */
  news(isMoving: boolean): Pick<Report, 'state' | 'output' | 'prompts'> {
    const { run, output, prompts } = this;
    const { status, steps, timeMs, inputRead, position, message, tape } = run;
    this.output = new ByteLog();
    this.prompts = [];
    this.noteStop();
    if (!isMoving || performance.now() - this.profiledAtMs > PROFILE_EVERY_MS) this.takeProfile();
    const { isEndKnown, profile } = this;
    if (steps < LEAPT_STEPS) this.seenSteps = Math.max(this.seenSteps, steps);
    const furthestSteps = run.furthestSteps < LEAPT_STEPS ? run.furthestSteps : Math.max(this.seenSteps, steps);
    const command = position && this.commandAt(position);
    const fill = position && command !== undefined ? position.column - this.syntax.positionOf(command).column : 0;
    // Asking takes a pass over the first tape too.
    const secondTape = this.syntax.language === 'doublefuck' ? run.secondTape : undefined;
    const endless = run.endless ? { loop: this.loopNamedIn(message ?? '') } : undefined;
    const outputLength = run.outputBytes.length;
    const state = { status, steps, furthestSteps, isEndKnown, timeMs, inputRead, outputLength, command, message, tape };
    return { state: { ...state, fill, secondTape, profile, endless }, output: output.view(), prompts };
  }

  /** Only the message says which loop never ends. */
  private loopNamedIn(message: string): number | undefined {
    const [, line, column] = /line (\d+), column (\d+)/.exec(message)?.map(Number) ?? [];
    const isReached = (at: Position): number => Number((at.line - line || at.column - column) >= 0);
    const { syntax } = this;
    return line && firstAtLeast(syntax.commandCount, (command) => isReached(syntax.positionOf(command)), 1);
  }

  private takeProfile(): void {
    const loops = this.run.profile?.loops.map(({ position, endPosition, iterations, steps }) => ({
      open: this.commandAt(position),
      close: this.commandAt(endPosition),
      iterations,
      steps,
    }));
    this.profile = loops && { loops, steps: this.run.steps };
    this.profiledAtMs = performance.now();
  }

  private commandAt({ offset }: Position): number {
    return this.syntax.commandBefore(this.syntax.indexOf(offset));
  }
}
