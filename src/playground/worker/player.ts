import { threadMemory } from '../../core/engine/runtime/memory.js';
import type { Move, Order, Report } from '../run/protocol.js';
import { Debuggee } from './debuggee.js';
import { slicesOf } from './moves.js';
import { type Playback, RunNavigator, type Slices } from './navigator.js';
import { refusalOf } from './refusal.js';

const REPORT_EVERY_MS = 50;

/** Takes the page's orders, keeps one move going, and reports how the run stands. */
export class Player {
  private readonly playback: Playback = { breakpoints: [], stepsPerSecond: Infinity };
  private debuggee: Debuggee | undefined;
  private current: { move: Move; slices: Slices<string | undefined>; needsInput: boolean } | undefined;
  private note: string | undefined;
  private id = 0;
  private reportedAtMs = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Browsers hold a timer back by 4 ms, and a message not at all. Only the latest turn counts. */
  private readonly turns = new MessageChannel();
  private turn = 0;

  constructor(private readonly send: (report: Report) => void) {
    this.turns.port1.onmessage = ({ data }) => data === this.turn && this.guard(() => this.proceed());
  }

  take(id: number, order: Order): void {
    this.id = id;
    this.guard(() => this.obey(order));
  }

  private obey(order: Order): void {
    if (order.kind === 'breakpoints') this.playback.breakpoints = order.commands;
    else if (order.kind === 'speed') this.playback.stepsPerSecond = order.stepsPerSecond;
    else if (order.kind === 'type') this.debuggee?.unfed.push(...order.lines);
    else this.current = this.note = undefined;

    if (order.kind === 'start' || order.kind === 'discard') this.debuggee = undefined;
    if (order.kind === 'start') {
      threadMemory(order.capacity);
      this.debuggee = new Debuggee(order);
    }
    if (order.kind === 'move') this.begin(order.move);
    if (order.kind === 'type' && !this.current) this.begin({ kind: 'play', direction: 1 });
    this.reportedAtMs = 0;
    if (order.kind === 'breakpoints') this.report();
    else this.proceed();
  }

  private begin(move: Move): void {
    const { debuggee, playback } = this;
    this.note = undefined;
    if (debuggee)
      this.current = { move, slices: slicesOf(move, new RunNavigator(debuggee, playback)), needsInput: false };
  }

  private proceed(): void {
    clearTimeout(this.timer);
    this.turn++;
    const next = this.current?.slices.next();
    if (!this.current || !next || next.done) {
      if (next?.done) this.note = next.value;
      this.current = undefined;
      this.report();
      return;
    }
    const { value } = next;
    this.current.needsInput = value === 'input';
    if (value !== 0 || performance.now() - this.reportedAtMs >= REPORT_EVERY_MS) this.report();
    if (value === 0) this.turns.port2.postMessage(this.turn);
    else if (value !== 'input') this.timer = setTimeout(() => this.guard(() => this.proceed()), value);
  }

  private report(): void {
    const move = this.current?.needsInput ? undefined : this.current?.move;
    const news = this.debuggee?.news(move !== undefined);
    // A breakpoint that a move has set for itself is none to the user.
    if (news?.state?.status === 'breakpoint' && !this.playback.breakpoints.includes(this.debuggee?.command as number))
      news.state.status = 'paused';
    this.send({ id: this.id, move, note: this.note, ...news });
    this.reportedAtMs = performance.now();
  }

  private guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.current = this.debuggee = undefined;
      this.send({ id: this.id, refusal: refusalOf(error) });
    }
  }
}
