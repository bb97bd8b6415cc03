import type { Logger } from 'pino';
import { STREAM_BYTES } from '../../bytes/encode.js';
import type { Store } from '../../store/store.js';
import type { Submission } from '../../store/submission-store.js';
import type { Budget } from '../../system/budget.js';
import type { CallbackPolicy } from '../../wire-formats/callback-policy.js';
import { judge0Callback } from '../../wire-formats/judge0/view.js';
import type { ReadPart } from '../../wire-formats/stored-result.js';
import { v1Callback } from '../../wire-formats/v1/submission-view.js';
import type { Job } from '../job.js';
import { type Delivery, deliver } from './deliver.js';
import { RETRY_DELAYS_MS, retryDelayMs } from './retries.js';

export interface CallbackOptions {
  policy: CallbackPolicy;
  /** Base64, with or without `whsec_` in front. */
  secrets: readonly string[];
  read: ReadPart;
  budget: Budget;
  retryDelaysMs?: readonly number[];
}

const MESSAGES = {
  v1: { method: 'POST', render: v1Callback },
  judge0: { method: 'PUT', render: judge0Callback },
} as const;
/** Standard Webhooks gives this status the meaning "stop sending". */
const GONE = 410;
/** Of the bytes in flight, a client's callbacks get half of what its requests may have. */
const BUDGET_SHARE = 1 / 4;
const NO_ROOM_MS = 500;
/** As with requests, so little is not counted: the number of callbacks under way bounds it. */
const UNCOUNTED_BYTES = 1024;

/** Tries each callback until it is delivered or given up, and keeps the record of that. */
export class CallbackSender {
  private readonly keys: Buffer[];

  constructor(
    private readonly store: Store,
    private readonly options: CallbackOptions,
    private readonly log: Logger,
  ) {
    this.keys = options.secrets.map((secret) => Buffer.from(secret.replace(/^whsec_/, ''), 'base64'));
  }

  /** A `Processor` for the `callbacks` queue. It makes one attempt. One that is aborted does not count. */
  readonly process = async (job: Job): Promise<number | undefined> => {
    const { signal, claim } = job;
    const { submission, lock } = claim;
    job.hasStarted = true;
    const callback = submission.callback as NonNullable<Submission['callback']>;
    // In format 2, a process could die between its last attempt and taking the callback off the queue.
    if (callback.state !== 'pending')
      return this.store.queues.saveCallback(lock, callback, undefined).then(() => undefined);
    // The operator may have taken the host off the list since the submission was accepted.
    const objection = this.options.policy.objection(callback.url);
    const at = new Date().toISOString();
    const delivery = objection ? { error: `The URL ${objection}` } : await this.send(submission, callback.url, signal);
    if (!delivery) return NO_ROOM_MS;
    if (!job.isHeld) return undefined;
    const { retryAfter, ...outcome }: Delivery = delivery;
    if (signal.aborted && outcome.status === undefined) return 0;

    const isDelivered = outcome.status !== undefined && outcome.status >= 200 && outcome.status < 300;
    const isFinal = isDelivered || objection !== undefined || outcome.status === GONE;
    const usualMs = isFinal ? undefined : (this.options.retryDelaysMs ?? RETRY_DELAYS_MS).at(callback.attempts.length);
    const delayMs = usualMs === undefined ? undefined : retryDelayMs(usualMs, retryAfter);
    const state = isDelivered ? 'delivered' : delayMs === undefined ? 'failed' : 'pending';
    const attempts = [...callback.attempts, { at, ...outcome }];
    await this.store.queues.saveCallback(lock, { ...callback, state, attempts }, delayMs);
    if (!isDelivered)
      this.log.warn({ host: new URL(callback.url).host, ...outcome, retryInMs: delayMs }, 'A callback failed');
    return undefined;
  };

  /** Resolves to undefined if too many bytes are in flight just now. */
  private async send(submission: Submission, url: string, signal: AbortSignal): Promise<Delivery | undefined> {
    const { id, api, client, partBytes } = submission;
    const { budget, read } = this.options;
    const bytes = partBytes.result <= UNCOUNTED_BYTES ? 0 : partBytes.result + STREAM_BYTES;
    if (!budget.resize(client, 0, bytes, BUDGET_SHARE)) return undefined;
    try {
      const { method, render } = MESSAGES[api];
      const message = { method, url, id: `msg_${id}`, document: await render(submission, read) };
      return await deliver(message, this.keys, signal);
    } finally {
      budget.resize(client, bytes, 0);
    }
  }
}
