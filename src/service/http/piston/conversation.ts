import { constants } from 'node:os';
import type { WebSocket } from '@fastify/websocket';
import type { FastifyRequest } from 'fastify';
import type { RunJob, Sent } from '../../../core/jobs/jobs.js';
import { asRefusal, Refusal } from '../../../core/jobs/refusal.js';
import { gather, slicesOf } from '../../bytes/bytes.js';
import { nextTurn } from '../../bytes/next-turn.js';
import { onAbort } from '../../system/abort.js';
import { endingOf, failedEnding, type PistonEnding } from '../../wire-formats/piston/ending.js';
import type { Message } from '../../wire-formats/piston/read.js';
import { runtimeOf } from '../../wire-formats/piston/runtime.js';
import type { Services } from '../services.js';
import { InteractiveRun } from './interactive-run.js';

/** Piston's close codes and reasons. */
const CLOSINGS = {
  initialised: [4000, 'Already Initialized'],
  late: [4001, 'Initialization Timeout'],
  error: [4002, 'Notified Error'],
  early: [4003, 'Not yet initialized'],
  stream: [4004, 'Can only write to stdin'],
  signal: [4005, 'Invalid signal'],
  completed: [4999, 'Job Completed'],
} as const;

const INIT_TIMEOUT_MS = 5000;
/** A client that types now and then cannot keep its place for ever. */
const IDLE_TIMES_PER_LIFE = 30;
const MAX_MESSAGES = 100_000;
/** What has been received or saved is kept, and a copy of it goes to a thread. */
const COPIES = 2;
/** The signals that a process outlives by default. */
const HARMLESS_SIGNALS = ['CHLD', 'CLD', 'CONT', 'INFO', 'STOP', 'TSTP', 'TTIN', 'TTOU', 'URG', 'WINCH'].map(
  (name) => `SIG${name}`,
);

/** One `/connect` socket: Piston's messages on one side, an interactive run on the other. */
export class Conversation {
  private run: InteractiveRun | undefined;
  private readonly idleTimer: NodeJS.Timeout;
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private reading = Promise.resolve();
  private messages = 0;
  private receivedBytes = 0;
  private unsentBytes = 0;

  constructor(
    private readonly socket: WebSocket,
    private readonly request: FastifyRequest,
    private readonly services: Services,
  ) {
    const { SOCKET_IDLE_MS: idleMs, bounds } = services.config;
    this.idleTimer = setTimeout(() => this.fail(`Idle for ${idleMs} ms`), idleMs);
    const lifeMs = Math.min(IDLE_TIMES_PER_LIFE * idleMs, 2 ** 31 - 1);
    const timers = [
      this.idleTimer,
      setTimeout(() => this.run || this.close('late'), Math.min(INIT_TIMEOUT_MS, idleMs / 2)),
      setTimeout(() => this.fail(`Open for ${lifeMs} ms`), lifeMs),
    ];
    request.exchange.onEnd(() => {
      timers.forEach(clearTimeout);
      this.run?.stop();
    });
    request.exchange.onEnd(onAbort(services.cutOff, () => this.fail('The service is shutting down')));
    // Counted on the connection itself, so that a message that is never finished counts too.
    request.raw.socket.prependListener('data', (chunk: Buffer) => {
      this.receivedBytes += chunk.length;
      this.guarded(() => {
        if (this.receivedBytes > bounds.bodyBytes)
          throw new Refusal('too_large', `A connection may send ${bounds.bodyBytes} bytes`);
        this.hold();
      });
    });
    socket.on('message', (data: Buffer) => this.guarded(() => this.receive(data)));
  }

  /** Tells the client why, and closes. */
  fail(message: string): void {
    this.send({ type: 'error', message });
    this.close('error');
  }

  /** Messages are read in order, though a large one takes a while. */
  private receive(bytes: Buffer): void {
    if (++this.messages > MAX_MESSAGES)
      throw new Refusal('too_large', `A connection may send ${MAX_MESSAGES} messages`);
    const { exchange } = this.request;
    this.reading = this.reading
      .then(async () => {
        if (exchange.isOver) return;
        // A copy, as the socket's buffer can hold the next message too.
        const body = { bytes: await gather(slicesOf(bytes), bytes.length), contentType: '' };
        const message = await exchange.during(this.services.bodyReader.read('pistonMessage', body, exchange));
        this.guarded(() => this.act(message));
      })
      .catch((error) => this.report(error));
  }

  private act(message: Message): void {
    if (message.type === 'init') {
      if (this.run) this.close('initialised');
      else if (typeof message.job === 'string') this.fail(message.job);
      else this.start(message.job);
    } else if (message.type !== 'other') {
      if (!this.run) this.close('early');
      else if (message.type === 'signal') this.signal(message.signal);
      else if (!message.isStdin) this.close('stream');
      else if (!message.data) this.fail('data is required as a string');
      else this.run.feed(message.data);
      this.idleTimer.refresh();
    }
  }

  private start(job: Sent<RunJob>): void {
    const { config, pool } = this.services;
    this.run = new InteractiveRun(job, pool, this.request.exchange, config.bounds.inputBytes);
    this.send({ type: 'runtime', ...runtimeOf(job.language) });
    this.send({ type: 'stage', stage: 'run' });
    this.run
      .run((output) => this.write(output))
      .then(
        (ending) => ending && this.exit(endingOf(ending)),
        (error) => (error.data?.position ? this.exit(failedEnding(error.message)) : this.report(error)),
      );
  }

  private async write(output: Uint8Array): Promise<void> {
    this.idleTimer.refresh();
    this.unsentBytes = output.length;
    this.hold();
    for (const slice of slicesOf(output)) {
      const data = this.decoder.decode(slice, { stream: true });
      if (data)
        await new Promise((resolve) =>
          this.socket.send(JSON.stringify({ type: 'data', stream: 'stdout', data }), resolve),
        );
      if (slice.length < output.length) await nextTurn();
    }
    this.unsentBytes = 0;
    this.hold();
  }

  private signal(name: string): void {
    if (HARMLESS_SIGNALS.includes(name)) return;
    if (!Object.hasOwn(constants.signals, name)) this.close('signal');
    else this.exit({ code: null, signal: name, stderr: '' });
  }

  private exit({ code, signal, stderr }: Pick<PistonEnding, 'code' | 'signal' | 'stderr'>): void {
    const unfinished = this.decoder.decode();
    if (unfinished) this.send({ type: 'data', stream: 'stdout', data: unfinished });
    if (stderr) this.send({ type: 'data', stream: 'stderr', data: stderr });
    this.send({ type: 'exit', stage: 'run', code, signal });
    this.close('completed');
  }

  private hold(): void {
    this.request.exchange.hold(COPIES * (this.receivedBytes + (this.run?.savedBytes ?? 0)) + this.unsentBytes);
  }

  private guarded(action: () => void): void {
    try {
      if (this.socket.readyState === this.socket.OPEN) action();
    } catch (error) {
      this.report(error);
    }
  }

  private report(error: unknown): void {
    const refusal = asRefusal(error);
    if (!refusal || refusal.data.code === 'internal')
      this.request.log.error({ reqId: this.request.id, err: error }, 'A socket failed');
    this.fail(refusal?.message ?? 'The service failed');
  }

  private send(message: object): void {
    if (this.socket.readyState === this.socket.OPEN) this.socket.send(JSON.stringify(message));
  }

  private close(why: keyof typeof CLOSINGS): void {
    const [code, reason] = CLOSINGS[why];
    this.run?.stop();
    this.socket.close(code, reason);
  }
}
