import { resolve } from 'node:path';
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
  Store,
  StoreOptions,
  Submission,
} from '../store.js';
import { Connection } from './connection.js';
import { Consumer } from './consumer.js';

const MAX_SWEEP_INTERVAL_MS = 10_000;

/** The embedded store: one SQLite file. */
export class SqliteStore implements Store {
  private readonly consumers = new Map<QueueName, Consumer>();
  private readonly listeners: ((id: string) => void)[] = [];
  private readonly sweeper: NodeJS.Timeout;

  private constructor(
    private readonly db: Connection,
    private readonly options: StoreOptions,
    private readonly onError: (error: unknown) => void,
  ) {
    const sweep = async (): Promise<void> => {
      while (await db.call('sweep'));
    };
    this.sweeper = setInterval(
      () => sweep().catch(onError),
      Math.min(options.resultTtlMs + 100, MAX_SWEEP_INTERVAL_MS),
    );
  }

  /** @throws StartError */
  static async open(directory: string, options: StoreOptions, onError: (error: unknown) => void): Promise<SqliteStore> {
    const db = new Connection({ ...options, file: resolve(directory, 'submissions.db') });
    try {
      await db.call('backlog');
    } catch (error) {
      await db.close();
      throw new StartError(`DATA_DIR cannot be used: ${(error as Error).message}`);
    }
    return new SqliteStore(db, options, onError);
  }

  add(submission: NewSubmission): Promise<Added> {
    const added = this.db.call('add', submission);
    this.consumers.get('runs')?.wake();
    return added;
  }

  get(id: string): Promise<Submission | undefined> {
    return this.db.call('get', id);
  }

  read(id: string, part: Part): Promise<Uint8Array | undefined> {
    return this.db.call('read', id, part);
  }

  list(owner: string, offset: number, limit: number): Promise<{ ids: string[]; total: number }> {
    return this.db.call('list', owner, offset, limit);
  }

  backlog(): Promise<number> {
    return this.db.call('backlog');
  }

  start(id: string, allowRetry: boolean): Promise<Started> {
    return this.db.call('start', id, allowRetry);
  }

  markRunning(id: string): Promise<void> {
    return this.db.call('markRunning', id);
  }

  putBack(id: string): Promise<void> {
    return this.db.call('putBack', id);
  }

  async finish(id: string, ending: Ending): Promise<boolean> {
    const finishing = this.db.call('finish', id, ending);
    this.consumers.get('callbacks')?.wake();
    if (!(await finishing)) return false;
    for (const listener of this.listeners) listener(id);
    return true;
  }

  saveCallback(id: string, callback: Callback): Promise<void> {
    return this.db.call('saveCallback', id, callback);
  }

  remove(id: string): Promise<void> {
    return this.db.call('remove', id);
  }

  consume(queue: QueueName, concurrency: number, handler: Handler): void {
    this.consumers.set(queue, new Consumer(this.db, queue, concurrency, handler, this.options.leaseMs, this.onError));
  }

  async stopConsuming(): Promise<void> {
    await Promise.all([...this.consumers.values()].map((consumer) => consumer.stop()));
  }

  onFinish(listener: (id: string) => void): void {
    this.listeners.push(listener);
  }

  async close(): Promise<void> {
    clearInterval(this.sweeper);
    await this.stopConsuming();
    await this.db.close();
  }
}
