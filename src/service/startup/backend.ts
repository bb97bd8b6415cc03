import type { Logger } from 'pino';
import type { Config } from '../config/config.js';
import { Problems } from '../problems/problems.js';
import type { Heartbeat } from '../store/activity.js';
import { storeGuard } from '../store/guard.js';
import { meteredStore } from '../store/metered.js';
import type { StoreOptions } from '../store/store.js';
import type { Upgrader } from '../store/upgrade.js';
import { type CallbackOptions, CallbackSender } from '../submissions/callbacks/sender.js';
import { executor } from '../submissions/execute.js';
import { type ProcessorHooks, SubmissionProcessor } from '../submissions/processor.js';
import { QueueWorker } from '../submissions/queue-worker.js';
import { Submissions } from '../submissions/submissions.js';
import { Budget } from '../system/budget.js';
import { garbageLimiter } from '../system/garbage.js';
import { occasionally } from '../system/log.js';
import { MemoryBudget } from '../system/memory-budget.js';
import { Metrics } from '../system/metrics.js';
import { createTaskPool, type TaskPoolOptions } from '../tasks/task-pool.js';
import type { TaskPool, WorkerSettings } from '../tasks/tasks.js';
import { CallbackPolicy } from '../wire-formats/callback-policy.js';
import { addGauges, addMemoryGauges } from './gauges.js';
import { keepBeating } from './heartbeat.js';
import { keepSweeping, openStore } from './open-store.js';

/** Settings that are not the operator's. Tests shorten the waits, and swap the worker for one that fails on cue. */
export type Internals = Partial<
  Pick<WorkerSettings, 'warmUp'> &
    Pick<TaskPoolOptions, 'overrunMs' | 'workerFile'> &
    Pick<CallbackOptions, 'retryDelaysMs'> &
    Pick<StoreOptions, 'leaseMs'>
>;

/** All of the service but HTTP. `tapehead worker` is this alone. */
export interface Backend {
  pool: TaskPool;
  /** Of bytes in flight. */
  budget: Budget;
  submissions: Submissions;
  problems: Problems;
  metrics: Metrics;
  /** Hands the submissions under way back to the store, and takes no more. */
  stopWorking(): Promise<void>;
  close(): Promise<void>;
}

const LEASE_MS = 5000;
const CALLBACKS = {
  queue: 'callbacks',
  mostEach: 16,
  most: 256,
  mostClients: 1024,
  mostExtraWaiting: 64,
  mostPrefetched: 0,
} as const;
const PREFETCHED_PER_WORKER = 32;

/** @throws StartError */
export async function startBackend(
  config: Config,
  log: Logger,
  internals: Internals = {},
  role: Heartbeat['role'] = 'server',
): Promise<Backend> {
  const { leaseMs = LEASE_MS, retryDelaysMs } = internals;
  const onError = occasionally(log, 'Work on submissions failed, and will be tried again');
  const metrics = new Metrics();
  const memory = new MemoryBudget(config.memory.sharedBytes, config.clients);
  memory.onRelease = garbageLimiter(config.memory.garbageBytes / 2);
  const budget = new Budget(config.MAX_IN_FLIGHT_BYTES, config.clients, memory);
  const pool = createPool(config, memory, log, metrics, internals);
  const ready = pool.ready({
    kind: 'translate',
    program: '',
    language: 'brainfuck',
    maxNesting: 0,
    to: 'brainfuck',
  } as never);
  // An upgrade needs the workers, but a store that cannot be used is reported without waiting for them.
  const convert: Upgrader['convert'] = (olds) =>
    ready.then(() => pool.run({ kind: 'upgrade', olds }, { client: 'upgrade', isPatient: true }));
  const [opened] = await Promise.all([openStore(config, leaseMs, convert, log, onError), ready]).catch(
    async (error) => {
      await pool.close();
      throw error;
    },
  );
  const metering = { unmeteredBytes: config.memory.garbageBytes / 32, maxWaitMs: config.MAX_QUEUE_WAIT_MS };
  const store = meteredStore(opened, memory, metering);
  const guard = storeGuard(onError);
  const problems = new Problems(store.problems, guard, {
    pool,
    bounds: config.bounds,
    quotaBytes: config.PROBLEM_QUOTA_BYTES,
    maxQueueWaitMs: config.MAX_QUEUE_WAIT_MS,
  });
  const submissions = new Submissions(store, problems, guard);
  addGauges(metrics, pool, budget, submissions);
  addMemoryGauges(metrics, config.memory, memory);
  const stopSweeping = keepSweeping(store, onError);

  const describe = (): Omit<Heartbeat, 'id' | 'host'> => ({
    role,
    threads: pool.stats.workers,
    busyThreads: Math.min(pool.stats.running, pool.stats.workers),
    memoryBytes: process.memoryUsage.rss(),
    maxMemoryBytes: config.memory.limitBytes,
  });
  const stopBeating = keepBeating(store.activity, describe, onError);

  const hooks: ProcessorHooks = {
    onError,
    onOutputDropped: () => metrics.outputsDropped.inc(),
    onGaveUp: ({ createdAtMs }) => {
      metrics.givenUp.inc();
      log.error(
        { createdAt: new Date(createdAtMs) },
        'Gave up on a submission, because the worker that ran it died too often',
      );
    },
  };
  const processor = new SubmissionProcessor(store, executor(pool, submissions.read, problems, memory), budget, hooks);
  // A client has one more in hand than can run, so that its next is there when a worker comes free.
  const { WORKERS } = config;
  const runs = {
    queue: 'runs',
    mostEach: WORKERS + 1,
    most: WORKERS + 2,
    mostClients: 256,
    mostExtraWaiting: WORKERS + 1,
    mostPrefetched: PREFETCHED_PER_WORKER * WORKERS,
    leaseMs,
  } as const;
  const runWorker = new QueueWorker(store, runs, processor.process, onError);
  store.on('finished', (id) => runWorker.cancelJob(id));

  const policy = new CallbackPolicy(config.CALLBACK_HOSTS);
  const sender = new CallbackSender(
    store,
    { policy, secrets: config.CALLBACK_SECRET, read: submissions.read, budget, retryDelaysMs },
    log,
  );
  // A process without the callback settings leaves callbacks to those that have them.
  const callbackWorker = policy.isEnabled
    ? new QueueWorker(store, { ...CALLBACKS, leaseMs }, sender.process, onError)
    : undefined;

  const stopWorking = async (): Promise<void> => {
    await Promise.all([runWorker.close(), callbackWorker?.close()]);
  };
  const close = async (): Promise<void> => {
    await Promise.all([stopWorking(), stopSweeping(), stopBeating()]);
    await Promise.all([store.close(), pool.close()]);
  };
  return { pool, budget, submissions, problems, metrics, stopWorking, close };
}

function createPool(
  config: Config,
  memory: MemoryBudget,
  log: Logger,
  metrics: Metrics,
  { warmUp = true, overrunMs, workerFile }: Internals,
): TaskPool {
  const { workers, spares, allowanceBytes, youngHeapMb, heapMb } = config.memory;
  const options: TaskPoolOptions = {
    ...{ workers, spares, kept: workers, memory, allowanceBytes, youngHeapMb, heapMb },
    maxQueue: config.MAX_QUEUE,
    maxQueueWaitMs: config.MAX_QUEUE_WAIT_MS,
    settings: {
      cacheBytes: Math.min(config.PROGRAM_CACHE_BYTES, allowanceBytes >> 1),
      warmUp,
      maximums: config.bounds.maximums,
    },
    overrunMs,
    workerFile,
    onTally: ({ kind, outcome, steps }) => {
      metrics.jobs.inc({ kind, outcome });
      metrics.countSteps(steps);
    },
  };
  return createTaskPool(options, log);
}
