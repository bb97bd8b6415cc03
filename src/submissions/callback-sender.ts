import { createHmac } from 'node:crypto';
import type { Logger } from 'pino';
import type { CallbackPolicy } from './callback-policy.js';
import type { Api, CallbackAttempt, Store, Submission } from './store.js';

export interface CallbackMessage {
  method: 'POST' | 'PUT';
  body: Buffer;
}

export interface CallbackOptions {
  policy: CallbackPolicy;
  /** Base64, with or without `whsec_` in front. */
  secret: string;
  /** What each API sends for a submission that has ended. */
  messages: Record<Api, (submission: Submission) => Promise<CallbackMessage>>;
  retryDelaysMs?: readonly number[];
}

const MINUTE_MS = 60_000;
export const RETRY_DELAYS_MS = [1000, 5000, 30_000, 2 * MINUTE_MS, 10 * MINUTE_MS, 60 * MINUTE_MS, 300 * MINUTE_MS];
export const CALLBACK_TIMEOUT_MS = 10_000;
/** Standard Webhooks gives this status the meaning "stop sending". */
const GONE = 410;

/** Delivers callbacks, signed as Standard Webhooks specifies. */
export class CallbackSender {
  private readonly key: Buffer;
  private readonly sending = new Set<AbortController>();
  private isStopped = false;

  constructor(
    private readonly store: Store,
    private readonly options: CallbackOptions,
    private readonly log: Logger,
  ) {
    this.key = Buffer.from(options.secret.replace(/^whsec_/, ''), 'base64');
  }

  /** Makes one attempt. A `Handler` for the `callbacks` queue. */
  async handle(id: string): Promise<number | undefined> {
    const submission = await this.store.get(id);
    const callback = submission?.callback;
    if (!submission || callback?.state !== 'pending') return undefined;

    // The operator may have taken the host off the list since the submission was accepted.
    const objection = this.options.policy.objection(callback.url);
    const at = new Date().toISOString();
    const outcome = objection ? { error: `The URL ${objection}` } : await this.send(submission, callback.url);
    if (this.isStopped && outcome.status === undefined) return 0;

    const isDelivered = outcome.status !== undefined && outcome.status >= 200 && outcome.status < 300;
    const isFinal = isDelivered || objection !== undefined || outcome.status === GONE;
    const delayMs = isFinal ? undefined : (this.options.retryDelaysMs ?? RETRY_DELAYS_MS).at(callback.attempts.length);
    const state = isDelivered ? 'delivered' : delayMs === undefined ? 'failed' : 'pending';
    await this.store.saveCallback(id, { ...callback, state, attempts: [...callback.attempts, { at, ...outcome }] });
    if (!isDelivered)
      this.log.warn({ host: new URL(callback.url).host, ...outcome, retryInMs: delayMs }, 'A callback failed');
    return delayMs;
  }

  /** Breaks off the attempts under way. They do not count, and are made again later. */
  stop(): void {
    this.isStopped = true;
    for (const controller of this.sending) controller.abort();
  }

  private async send(submission: Submission, url: string): Promise<Omit<CallbackAttempt, 'at'>> {
    const { method, body } = await this.options.messages[submission.api](submission);
    if (this.isStopped) return {};
    const id = `msg_${submission.id}`;
    const timestamp = String(Math.floor(Date.now() / 1000));
    const signature = createHmac('sha256', this.key).update(`${id}.${timestamp}.`).update(body).digest('base64');
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'Tapehead',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${signature}`,
    };
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), CALLBACK_TIMEOUT_MS);
    this.sending.add(controller);
    try {
      const response = await fetch(url, {
        method,
        headers,
        body: body as BodyInit,
        redirect: 'manual',
        signal: controller.signal,
      });
      await response.body?.cancel();
      return { status: response.status };
    } catch (error) {
      if (controller.signal.aborted) return { error: `No answer within ${CALLBACK_TIMEOUT_MS} ms` };
      return {
        error: `The request failed (${(error as { cause?: { code?: string } }).cause?.code ?? 'no connection'})`,
      };
    } finally {
      clearTimeout(timer);
      this.sending.delete(controller);
    }
  }
}
