import type { Progress, Typed } from '../setup.js';
import { hasEnded, type Move, type Order, type Refusal, type Report, type Start, type State } from './protocol.js';
import { type Spawned, spawn } from './spawn.js';
import { Transcript } from './transcript.js';

const FOLLOWED_STEPS_PER_SECOND = 1000;

/** The page's side of the run, which lives on a worker. A run starts with its first move. */
export class Session {
  /** The state on show, and the one before it. */
  state: State | undefined;
  previous: State | undefined;
  /** The move that is under way. */
  move: Move | undefined;
  note: string | undefined;
  refusal: Refusal | undefined;
  transcript = new Transcript();
  /** The last state that stood long enough to be seen. */
  private settled: State | undefined;
  private worker: Spawned | undefined;
  /** Of the worker's memory. */
  private capacity = '';
  private hasRun = false;
  /** Of the last order, of the last that was answered, and of the one before which reports are of another run. */
  private readonly ids = { sent: 0, answered: 0, first: 0 };
  /** A slider makes moves faster than they are done, and only its last counts. */
  private heldBack: Move | undefined;
  private readonly standing = new Map<string, Order>();

  constructor(
    private readonly startOptions: () => Omit<Start, 'typed'>,
    private readonly onChange: () => void,
  ) {}

  /** Undefined before the first step. */
  get progress(): Progress | undefined {
    const { state, transcript, move } = this;
    const step = move?.kind === 'goTo' ? move.steps : state?.steps;
    return step || transcript.typed.length > 0 ? { step: step ?? 0, typed: transcript.typed } : undefined;
  }

  get hasEnded(): boolean {
    return this.state !== undefined && hasEnded(this.state.status);
  }

  /** Whether the run is on its way, and too fast for the eye to follow. */
  get isRacing(): boolean {
    const { move, state } = this;
    const speed = this.standing.get('speed');
    if (move?.kind === 'play') return speed?.kind !== 'speed' || speed.stepsPerSecond > FOLLOWED_STEPS_PER_SECOND;
    return move !== undefined && move.kind !== 'step' && state !== this.settled;
  }

  /** Forgets the run. */
  reset(): void {
    if (this.hasRun) this.send({ kind: 'discard' });
    this.ids.first = this.ids.sent + 1;
    this.hasRun = false;
    this.state = this.previous = this.settled = this.move = this.note = this.refusal = this.heldBack = undefined;
    this.transcript = new Transcript();
    this.onChange();
  }

  /** Starts a run afresh, and takes it to where another one was. */
  restore({ step, typed }: Progress): void {
    this.start(typed);
    this.go({ kind: 'goTo', steps: step, probes: true });
  }

  go(move: Move): void {
    if (!this.hasRun) this.start([]);
    const waits = move.kind === 'goTo' && this.move?.kind === 'goTo' && this.ids.answered < this.ids.sent;
    this.heldBack = waits ? move : undefined;
    this.move = move;
    if (!waits) this.send({ kind: 'move', move });
    this.onChange();
  }

  pause(): void {
    this.heldBack = undefined;
    if (this.move) this.send({ kind: 'pause' });
  }

  type(lines: Typed[]): void {
    this.transcript.typed.push(...lines);
    this.send({ kind: 'type', lines });
  }

  /** It holds for this run and for later ones. */
  set(order: Extract<Order, { kind: 'breakpoints' | 'speed' }>): void {
    this.standing.set(order.kind, order);
    if (this.hasRun) this.send(order);
  }

  private start(typed: Typed[]): void {
    this.reset();
    const options = this.startOptions();
    const capacity = JSON.stringify(options.capacity);
    if (this.worker && capacity !== this.capacity) {
      this.worker.end();
      this.worker = undefined;
    }
    this.capacity = capacity;
    this.hasRun = true;
    this.transcript = new Transcript([...typed]);
    for (const order of this.standing.values()) this.send(order);
    this.send({ kind: 'start', ...options, typed });
  }

  private send(order: Order): void {
    this.worker ??= spawn<Report>(
      (report) => this.hear(report),
      (refusal) => {
        this.worker = undefined;
        this.hear({ id: this.ids.sent, refusal });
      },
    );
    this.worker.post({ id: ++this.ids.sent, order });
  }

  private hear({ id, move, note, state, refusal, output, prompts }: Report): void {
    this.ids.answered = id;
    if (id < this.ids.first) return;
    if (refusal) {
      this.hasRun = false;
      this.reset();
      this.refusal = refusal;
    }
    if (!state) return;
    if (output && prompts) this.transcript.add(output, prompts);
    this.state = state;
    if (id === this.ids.sent) {
      [this.move, this.note] = [move, note];
      if (this.heldBack) this.go(this.heldBack);
    }
    if (!move || !this.isRacing) {
      if (state.steps !== this.settled?.steps) this.previous = this.settled;
      this.settled = state;
    }
    this.onChange();
  }
}
