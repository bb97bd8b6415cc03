import type { JudgeJob, ProblemJob, RunJob, Sent } from '../../core/jobs/jobs.js';
import { gather, slicesOf } from '../bytes/bytes.js';
import { Packed } from '../bytes/packed.js';
import { peek } from '../bytes/sealed.js';
import type { Errand } from '../pool/errand.js';
import type { Pool } from '../pool/pool.js';
import type { Caller } from '../problems/judge-problem.js';
import type { Problems } from '../problems/problems.js';
import { type Claim, SMALL_JOB_BYTES } from '../store/queues.js';
import type { Done, Submission } from '../store/submission-store.js';
import type { Budget } from '../system/budget.js';
import { isSmallRun, type TaskOf } from '../tasks/tasks.js';
import type { Submissions } from './submissions.js';
import { Turns } from './turns.js';

/** Does what a submission asks for, on the pool. */
export class Performer {
  /** A judging holds its outputs until it ends, so a client's go a few at a time, and not all a test at a time. */
  private readonly judgings: Turns;

  constructor(
    private readonly pool: Pool,
    private readonly submissions: Submissions,
    private readonly problems: Problems,
    private readonly budget: Budget,
  ) {
    this.judgings = new Turns(pool.stats.workers);
  }

  /** @throws Refusal */
  async perform({ submission, job }: Claim, errand: Errand, onStart: () => void): Promise<Done> {
    const { client, revision } = submission;
    const asker = { client, isBackground: true, onStart };
    const load = async (): Promise<Uint8Array> => job ?? this.submissions.read(submission, 'job');
    if (revision)
      return this.judgings.take(client, errand, async () => this.judge(await load(), revision, { ...asker, errand }));
    // A small job can unpack to a long head, and many are claimed in one turn of the event loop.
    const isAtHand = job && new Packed(job).length <= SMALL_JOB_BYTES;
    const task = isAtHand ? taskOf(submission, job) : async () => taskOf(submission, await load());
    return (await errand.awaiting(this.pool.submit(task, asker))).ending;
  }

  private async judge(sealed: Uint8Array, revision: string, asker: Omit<Caller, 'hold'>): Promise<Done> {
    const { client, errand } = asker;
    const { program, ...rest } = peek<Sent<ProblemJob>>(sealed);
    const job = {
      ...rest,
      program: typeof program === 'string' ? program : await gather(slicesOf(program), program.length),
    };
    let heldBytes = 0;
    const hold = (bytes: number): void => {
      this.budget.add(client, bytes - heldBytes);
      heldBytes = bytes;
    };
    try {
      hold(program.length);
      const result = await this.problems.judgeStored(job, revision, {
        ...asker,
        hold: (bytes) => hold(program.length + bytes),
      });
      return (await errand.awaiting(this.pool.submit({ kind: 'storeJudging', result }, { client, isBackground: true })))
        .ending;
    } finally {
      hold(0);
    }
  }
}

function taskOf({ api, context }: Submission, sealed: Uint8Array): TaskOf<'submission'> {
  const job = peek<Sent<RunJob | JudgeJob>>(sealed);
  const isRun = job.kind === 'run';
  const timeMs = isRun ? job.limits.timeMs : job.totalTimeMs;
  return { kind: 'submission', api, job: sealed, context, timeMs, isSmall: isRun && isSmallRun(job) };
}
