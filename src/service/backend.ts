import type { Logger } from 'pino';
import type { Config } from '../config/config.js';
import { judge0Callback } from '../http/judge0/view.js';
import { v1Callback } from '../http/v1/submission-view.js';
import { Pool, type PoolOptions } from '../pool/pool.js';
import { CallbackPolicy } from '../submissions/callback-policy.js';
import { type CallbackOptions, CallbackSender } from '../submissions/callback-sender.js';
import { Runner } from '../submissions/runner.js';
import { SqliteStore } from '../submissions/sqlite/sqlite-store.js';
import type { Store } from '../submissions/store.js';
import { Submissions } from '../submissions/submissions.js';
import { occasionally } from '../system/log.js';
import { Metrics } from '../system/metrics.js';

/** Settings that are not the operator's. Tests shorten the waits, and swap the worker for one that fails on cue. */
export type Internals = Partial<
  Pick<PoolOptions, 'warmUp' | 'overrunMs' | 'workerFile'> & Pick<CallbackOptions, 'retryDelaysMs'>
>;

/** All of the service but HTTP. `tapehead worker` is this alone. */
export interface Backend {
  pool: Pool;
  submissions: Submissions;
  callbackPolicy: CallbackPolicy;
  metrics: Metrics;
  /** Hands the submissions under way back to the store, and takes no more. */
  stopWorking(): Promise<void>;
  close(): Promise<void>;
}

const LEASE_MS = 5000;
const CALLBACKS_AT_ONCE = 16;

/** @throws StartError */
export async function startBackend(config: Config, log: Logger, internals: Internals = {}): Promise<Backend> {
  const onError = occasionally(log, 'Work on submissions failed, and will be tried again');
  const metrics = new Metrics();
  const pool = createPool(config, log, metrics, internals);
  const store = await openStore(config, log, onError).catch(async (error) => {
    await pool.close();
    throw error;
  });
  await pool.ready();
  const submissions = new Submissions(store, onError);
  metrics.gauge('backlog', 'Submissions that have not ended', () => submissions.backlog());

  const runner = new Runner(store, pool, onError);
  // One more than can run, so that the next is at hand when a worker comes free.
  store.consume('runs', config.WORKERS + 1, (id) => runner.handle(id));
  const callbackPolicy = new CallbackPolicy(config.CALLBACK_HOSTS);
  const sender = new CallbackSender(
    store,
    {
      policy: callbackPolicy,
      secret: config.CALLBACK_SECRET ?? '',
      messages: {
        v1: (ended) => v1Callback(ended, submissions),
        judge0: (ended) => judge0Callback(ended, submissions),
      },
      retryDelaysMs: internals.retryDelaysMs,
    },
    log,
  );
  // A process without the callback settings leaves callbacks to those that have them.
  if (callbackPolicy.isEnabled) store.consume('callbacks', CALLBACKS_AT_ONCE, (id) => sender.handle(id));

  const stopWorking = async (): Promise<void> => {
    const stopping = store.stopConsuming();
    runner.stop();
    sender.stop();
    await stopping;
  };
  const close = async (): Promise<void> => {
    await stopWorking();
    await Promise.all([store.close(), pool.close()]);
  };
  return { pool, submissions, callbackPolicy, metrics, stopWorking, close };
}

function createPool(
  config: Config,
  log: Logger,
  metrics: Metrics,
  { warmUp = true, overrunMs, workerFile }: Internals,
): Pool {
  const options: PoolOptions = {
    workers: config.WORKERS,
    maxQueue: config.MAX_QUEUE,
    maxQueueWaitMs: config.MAX_QUEUE_WAIT_MS,
    cacheBytes: config.PROGRAM_CACHE_BYTES,
    warmUp,
    overrunMs,
    workerFile,
    onAnswer: (kind, { outcome, steps }) => {
      metrics.jobs.inc({ kind, outcome });
      metrics.steps.inc(steps);
    },
  };
  const pool = new Pool(options, log);
  metrics.gauge('workers', 'Workers in the pool, without the spare', () => pool.stats.workers);
  metrics.gauge('tasks_running', 'Tasks on a thread', () => pool.stats.running);
  metrics.gauge('tasks_waiting', 'Tasks waiting for a thread', () => pool.stats.waiting);
  return pool;
}

async function openStore(config: Config, log: Logger, onError: (error: unknown) => void): Promise<Store> {
  const options = {
    maxBacklog: config.MAX_BACKLOG,
    maxBacklogBytes: config.MAX_BACKLOG_BYTES,
    resultTtlMs: config.RESULT_TTL_MS,
    leaseMs: LEASE_MS,
  };
  if (!config.REDIS_URL) return SqliteStore.open(config.DATA_DIR, options, onError);
  // Loaded on demand: BullMQ adds much to the start-up time and memory.
  const { RedisStore } = await import('../submissions/redis/redis-store.js');
  const store = await RedisStore.open(config.REDIS_URL, options, onError);
  if (await store.isVolatile())
    log.warn('Redis has appendonly off, so a restart of Redis can lose accepted submissions');
  return store;
}
