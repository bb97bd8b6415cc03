import type { Redis } from 'ioredis';
import { asBuffer } from '../../jobs/jobs.js';
import { StartError } from '../../system/start-error.js';
import type {
  Added,
  Callback,
  Ending,
  Handler,
  NewSubmission,
  Part,
  QueueName,
  Started,
  State,
  Store,
  StoreOptions,
  Submission,
} from '../store.js';
import { FIELDS, type StoredFields, toSubmission } from '../stored-fields.js';
import { failFastConnection, firstAttempt, waitingConnection } from './connections.js';
import { Queues } from './queues.js';
import { Records } from './records.js';
import { FINISH_CHANNEL, PREFIX, submissionKey } from './scripts.js';

/** The shared store: records in Redis, and BullMQ to deliver the work. */
export class RedisStore implements Store {
  /** One connection for requests, and one for the work, whose large results would hold the requests up. */
  private readonly requests: Records;
  private readonly work: Records;
  private readonly subscriber: Redis;
  private readonly queues: Queues;

  private constructor(
    url: string,
    private readonly options: StoreOptions,
    onError: (error: unknown) => void,
  ) {
    this.requests = new Records(failFastConnection(url, onError));
    this.work = new Records(failFastConnection(url, onError, true));
    this.queues = new Queues(url, this.work, options.leaseMs, onError);
    this.subscriber = waitingConnection(url, onError);
    this.subscriber.subscribe(FINISH_CHANNEL).catch(() => {});
  }

  /**
   * Opens also while Redis is down, and starts working once it is up.
   * @throws StartError
   */
  static async open(url: string, options: StoreOptions, onError: (error: unknown) => void): Promise<RedisStore> {
    const store = new RedisStore(url, options, onError);
    await Promise.all([firstAttempt(store.requests.redis), firstAttempt(store.work.redis)]);
    try {
      await store.requests.ready();
    } catch (error) {
      if (!(error instanceof StartError)) return store;
      await store.close();
      throw error;
    }
    return store;
  }

  /** Whether Redis says that it keeps no append-only file. */
  async isVolatile(): Promise<boolean> {
    return (await this.requests.redis.info('persistence').catch(() => '')).includes('aof_enabled:0');
  }

  async add({ id, owner, api, callback, job, context, idempotency }: NewSubmission): Promise<Added> {
    const reply = await this.requests.script<Buffer | Buffer[]>(
      'add',
      id,
      ...[owner, api, callback ? JSON.stringify(callback) : '', job, context],
      ...[idempotency?.key ?? '', idempotency?.request ?? '', this.options.maxBacklog, this.options.maxBacklogBytes],
    );
    if (!Array.isArray(reply)) return String(reply) as 'conflict' | 'full';
    if (String(reply[0]) === id) void this.queues.add('runs', [id]);
    return { id: String(reply[0]), state: String(reply[1]) as State };
  }

  async get(id: string): Promise<Submission | undefined> {
    const values = await (await this.requests.ready()).hmget(submissionKey(id), ...FIELDS);
    if (values[0] === null) return undefined;
    return toSubmission(Object.fromEntries(FIELDS.map((name, index) => [name, values[index]])) as StoredFields);
  }

  async read(id: string, part: Part): Promise<Uint8Array | undefined> {
    const bytes = await (await this.requests.ready()).hgetBuffer(submissionKey(id), part);
    return bytes?.length ? bytes : undefined;
  }

  async list(owner: string, offset: number, limit: number): Promise<{ ids: string[]; total: number }> {
    const [total, ids] = await this.requests.script<[number, Buffer[]]>('list', '', owner, offset, offset + limit - 1);
    return { ids: ids.map(String), total };
  }

  async backlog(): Promise<number> {
    return (await this.requests.ready()).zcard(`${PREFIX}due:runs`);
  }

  async start(id: string, allowRetry: boolean): Promise<Started> {
    const reply = await this.work.script<Buffer | [number, Buffer]>('start', id, String(allowRetry));
    return Array.isArray(reply) ? { starts: reply[0], job: reply[1] } : (String(reply) as 'over' | 'retry');
  }

  async markRunning(id: string): Promise<void> {
    await this.work.script('markRunning', id);
  }

  async putBack(id: string): Promise<void> {
    await this.requests.script('putBack', id);
  }

  async finish(id: string, ending: Ending): Promise<boolean> {
    const result = ending.state === 'done' ? ending.result : '';
    const reply = await (ending.state === 'cancelled' ? this.requests : this.work).script<Buffer>(
      'finish',
      id,
      ending.state,
      typeof result === 'string' ? result : asBuffer(result),
      ending.state === 'failed' ? JSON.stringify(ending.error) : '',
      this.options.resultTtlMs,
    );
    if (String(reply) === 'callback') void this.queues.add('callbacks', [id]);
    return String(reply) !== 'over';
  }

  async saveCallback(id: string, callback: Callback): Promise<void> {
    await this.work.script('saveCallback', id, JSON.stringify(callback));
  }

  async remove(id: string): Promise<void> {
    await this.requests.script('remove', id);
  }

  consume(queue: QueueName, concurrency: number, handler: Handler): void {
    this.queues.consume(queue, concurrency, handler);
  }

  stopConsuming(): Promise<void> {
    return this.queues.stopConsuming();
  }

  onFinish(listener: (id: string) => void): void {
    this.subscriber.on('message', (_channel, id) => listener(id));
  }

  async close(): Promise<void> {
    await this.queues.close();
    for (const redis of [this.requests.redis, this.work.redis, this.subscriber]) redis.disconnect();
  }
}
