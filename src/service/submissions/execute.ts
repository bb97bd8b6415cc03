import type { JudgeJob, ProblemJob, RunJob, Sent } from '../../core/jobs/jobs.js';
import { gather, slicesOf } from '../bytes/bytes.js';
import { Packed } from '../bytes/packed.js';
import { peek } from '../bytes/sealed.js';
import type { Caller } from '../problems/judge-problem.js';
import type { Problems } from '../problems/problems.js';
import { COPIES_READ } from '../store/metered.js';
import { type Claim, SMALL_JOB_BYTES } from '../store/queues.js';
import type { Done, Progress, Submission } from '../store/submission-store.js';
import { type MemoryBudget, noMemory } from '../system/memory-budget.js';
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

export function executor(pool: TaskPool, read: ReadPart, problems: Problems, memory: MemoryBudget): Execute {
  /** A judging holds its outputs until it ends, so a client's of one priority go a few at a time, and not all a test at a time. */
  const judgings = new KeyedSemaphore(pool.stats.workers);

  const judge = async (sealed: Uint8Array, revision: string, caller: Caller): Promise<Done> => {
    const { client, signal } = caller;
    const { program, ...rest } = peek<Sent<ProblemJob>>(sealed);
    const heldBytes = sealed.length + program.length;
    let outputBytes = 0;
    const hold = (bytes: number): void => {
      outputBytes = bytes;
      caller.hold(heldBytes + bytes);
    };
    hold(0);
    const text = typeof program === 'string' ? program : await gather(slicesOf(program), program.length);
    const result = await problems.judgeStored({ ...rest, program: text }, revision, { ...caller, heldBytes, hold });
    const options = { client, isBackground: true, signal, heldBytes: heldBytes + outputBytes };
    return (await pool.run({ kind: 'storeJudging', result }, options)).ending;
  };

  return async ({ submission, job }, signal, onStart) => {
    const { client, revision, priority } = submission;
    const options = { client, isBackground: true, signal, onStart };
    const load = async (): Promise<Uint8Array> => job ?? read(submission, 'job');
    if (revision) {
      return judgings.run(`${client} ${priority}`, signal, () =>
        holding(memory, client, async (hold) => {
          hold(COPIES_READ * submission.partBytes.job);
          return judge(await load(), revision, { ...options, hold });
        }),
      );
    }
    // A small job can unpack to a long head, and many are claimed in one turn of the event loop.
    const isAtHand = job && new Packed(job).length <= SMALL_JOB_BYTES;
    const task = isAtHand ? taskOf(submission, job) : async () => taskOf(submission, await load());
    return (
      await pool.run(task, isAtHand ? options : { ...options, loadBytes: COPIES_READ * submission.partBytes.job })
    ).ending;
  };
}

/** Lets `work` say what it holds. Without room for that, the submission starts again after a while. */
async function holding<T>(
  memory: MemoryBudget,
  client: string,
  work: (hold: Caller['hold']) => Promise<T>,
): Promise<T> {
  let heldBytes = 0;
  let isOver = false;
  try {
    return await work((bytes) => {
      if (isOver) return;
      memory.requireFit(bytes);
      if (!memory.resize(client, heldBytes, bytes)) throw noMemory();
      heldBytes = bytes;
    });
  } finally {
    isOver = true;
    memory.resize(client, heldBytes, 0);
  }
}

function taskOf({ api, context }: Submission, sealed: Uint8Array): TaskOf<'submission'> {
  const job = peek<Sent<RunJob | JudgeJob>>(sealed);
  const isRun = job.kind === 'run';
  const timeMs = isRun ? job.limits.timeMs : job.totalTimeMs;
  return { kind: 'submission', api, job: sealed, context, timeMs, isSmall: isRun && isSmallRun(job) };
}
