import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ENDLESS } from '../../support/programs.js';

export const KEYS = ['a', 'b', 'c'].map((letter) => letter.repeat(24));
const LONG_STEPS = 1e8;
/** Less than a pause, so that a paused run would be past it. */
const TIME_MS = 6000;
const STAGES = ['queued', 'running', 'done'];

export interface Shown {
  id: string;
  state: string;
  finishedAt?: string;
  result?: { status?: string; verdict?: string; output?: string; steps?: number };
  callback?: { state: string; attempts: unknown[] };
}

const isLong = (number: number): boolean => number % 25 === 0;
const isJudging = (number: number): boolean => number % 25 === 1;

/** A client that submits through any of the servers, and checks all that it is shown. */
export class Judge {
  /** Of each submission that got 202: its number, and the latest that was seen of it. */
  readonly accepted = new Map<string, { number: number; seen?: Shown }>();
  readonly faults = { wrong: new Set<string>(), backwards: new Set<string>(), lost: new Set<string>() };
  private readonly ids: string[] = [];

  constructor(
    private readonly servers: () => string[],
    private readonly callbackUrl: string,
  ) {}

  async upload(): Promise<void> {
    const cases = ['one', 'two', 'three'].map((input) => ({ input, expectedOutput: input }));
    for (const number of KEYS.keys()) await this.insist(number, 'PUT', '/v1/problems/echo', { cases });
  }

  async submit(number: number): Promise<void> {
    const limits = { steps: LONG_STEPS, timeMs: TIME_MS };
    const run = { program: `,[.,]${isLong(number) ? ENDLESS : ''}`, input: `#${number}`, limits };
    const work = isJudging(number) ? { judge: { program: ',[.,]', problem: 'echo' } } : { run };
    const { body } = await this.insist(number, 'POST', '/v1/submissions', { ...work, callbackUrl: this.callbackUrl });
    this.accepted.set(body.id, { number });
    this.ids.push(body.id);
  }

  /** Mostly one of the latest, which are those that change. */
  lookAtSome(): Promise<unknown> {
    const { ids } = this;
    return ids.length > 0 ? this.look(ids[ids.length - 1 - randomInt(Math.min(ids.length, 300))]) : sleep(100);
  }

  /** Resolves to whether nothing more will happen to it. */
  async look(id: string): Promise<boolean> {
    const known = this.accepted.get(id) as { number: number; seen?: Shown };
    const { seen } = known;
    const { status, body } = await this.insist(known.number, 'GET', `/v1/submissions/${id}`);
    if (status === 404) return Boolean(this.faults.lost.add(id));
    if (seen && isBehind(body, seen)) this.faults.backwards.add(id);
    known.seen = body;
    if (body.finishedAt) this.checkResult(body);
    return body.callback?.state !== 'pending';
  }

  checkResult({ id, result }: Shown): void {
    const number = this.accepted.get(id)?.number;
    if (number === undefined) return;
    const isRight = isJudging(number)
      ? result?.verdict === 'accepted'
      : result?.output === `#${number}` && (isLong(number) ? result.steps === LONG_STEPS : result.status === 'ok');
    if (!isRight) this.faults.wrong.add(id);
  }

  /** Repeats a request until a server that works has answered it. */
  private async insist(
    number: number,
    method: string,
    path: string,
    body?: object,
  ): Promise<{ status: number; body: Shown }> {
    const headers = { authorization: `Bearer ${KEYS[number % KEYS.length]}`, 'idempotency-key': String(number) };
    for (const untilMs = performance.now() + 60_000; performance.now() < untilMs; await sleep(250)) {
      const urls = this.servers();
      if (urls.length === 0) continue;
      const request = { method, headers, body: JSON.stringify(body), signal: AbortSignal.timeout(5000) };
      const answer = await fetch(urls[randomInt(urls.length)] + path, request)
        .then(async (response) => ({ status: response.status, body: (await response.json()) as Shown }))
        .catch(() => undefined);
      if (!answer || answer.status === 503) continue;
      if (answer.status < 300 || (answer.status === 404 && method === 'GET')) return answer;
      throw new Error(`${method} ${path} got ${answer.status}: ${JSON.stringify(answer.body)}`);
    }
    throw new Error(`No server has answered ${method} ${path} for a minute`);
  }
}

function isBehind(now: Shown, before: Shown): boolean {
  const attempts = ({ callback }: Shown): number => callback?.attempts.length ?? 0;
  return (
    STAGES.indexOf(now.state) < STAGES.indexOf(before.state) ||
    (before.finishedAt !== undefined && now.finishedAt !== before.finishedAt) ||
    (before.callback?.state === 'delivered' && now.callback?.state !== 'delivered') ||
    attempts(now) < attempts(before)
  );
}
