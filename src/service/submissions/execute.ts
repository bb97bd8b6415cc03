import type { JudgeJob, ProblemJob, RunJob, Sent } from '../../core/jobs/jobs.js';
import { gather, slicesOf } from '../bytes/bytes.js';
import { Packed } from '../bytes/packed.js';
import { peek } from '../bytes/sealed.js';
import type { TaskOptions } from '../pool/pool.js';
import type { Problems } from '../problems/problems.js';
import { type Claim, SMALL_JOB_BYTES } from '../store/queues.js';
import type { Done, Progress, Submission } from '../store/submission-store.js';
import type { Budget } from '../system/budget.js';
import { KeyedSemaphore } from '../system/semaphore.js';
import { isSmallRun, type TaskOf, type TaskPool } from '../tasks/tasks.js';
import type { ReadPart } from '../wire-formats/stored-result.js';

/** Does what a submission asks for, on the pool. It rejects with a `Refusal`. */
export type Execute = (
  claim: Claim,
  signal: AbortSignal,
  onStart: () => void,
  onProgress: (progress: Progress) => void,
) => Promise<Done>;

export function executor(pool: TaskPool, read: ReadPart, problems: Problems, budget: Budget): Execute {
  /** A judging holds its outputs until it ends, so a client's of one priority go a few at a time, and not all a test at a time. */
  const judgings = new KeyedSemaphore(pool.stats.workers);

  const judge = async (
    sealed: Uint8Array,
    revision: string,
    options: TaskOptions & { signal: AbortSignal },
  ): Promise<Done> => {
    const { client, signal } = options;
    const { program, ...rest } = peek<Sent<ProblemJob>>(sealed);
    const job = {
      ...rest,
      program: typeof program === 'string' ? program : await gather(slicesOf(program), program.length),
    };
    let heldBytes = 0;
    const hold = (bytes: number): void => {
      budget.add(client, bytes - heldBytes);
      heldBytes = bytes;
    };
    try {
      hold(program.length);
      const caller = { ...options, hold: (bytes: number) => hold(program.length + bytes) };
      const result = await problems.judgeStored(job, revision, caller);
      return (await pool.run({ kind: 'storeJudging', result }, { client, isBackground: true, signal })).ending;
    } finally {
      hold(0);
    }
  };

  return async ({ submission, job }, signal, onStart) => {
    const { client, revision, priority } = submission;
    const options = { client, isBackground: true, signal, onStart };
    const load = async (): Promise<Uint8Array> => job ?? read(submission, 'job');
    if (revision)
      return judgings.run(`${client} ${priority}`, signal, async () => judge(await load(), revision, options));
    // A small job can unpack to a long head, and many are claimed in one turn of the event loop.
    const isAtHand = job && new Packed(job).length <= SMALL_JOB_BYTES;
    const task = isAtHand ? taskOf(submission, job) : async () => taskOf(submission, await load());
    return (await pool.run(task, options)).ending;
  };
}

function taskOf({ api, context }: Submission, sealed: Uint8Array): TaskOf<'submission'> {
  const job = peek<Sent<RunJob | JudgeJob>>(sealed);
  const isRun = job.kind === 'run';
  const timeMs = isRun ? job.limits.timeMs : job.totalTimeMs;
  return { kind: 'submission', api, job: sealed, context, timeMs, isSmall: isRun && isSmallRun(job) };
}
