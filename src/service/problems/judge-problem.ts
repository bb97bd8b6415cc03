import { type ProgramText, type Sent, textOf } from '../../core/jobs/jobs.js';
import { withWarnings } from '../../core/jobs/perform.js';
import { type JudgeResult, type ShownCase, showing } from '../../core/jobs/perform-judge.js';
import { Refusal } from '../../core/jobs/refusal.js';
import { type CaseResult, cutOff } from '../../core/judge/case-result.js';
import { type Feedback, revealsData } from '../../core/judge/feedback.js';
import { Judging } from '../../core/judge/judging.js';
import { comparisonFor } from '../../core/judge/plan.js';
import type { TaskOptions } from '../pool/pool.js';
import { COPIES_READ } from '../store/metered.js';
import type { Progress } from '../store/submission-store.js';
import { CANCELLED, unlessAborted } from '../system/abort.js';
import type { StoredTest, TaskOf, TaskPool } from '../tasks/tasks.js';
import type { Rules } from './rules.js';
import { type ReadFile, readStoredTest } from './stored-test.js';

/** Who work is done for. */
export interface Caller extends TaskOptions {
  readonly signal: AbortSignal;
  /** Told of the bytes that the work holds between its tasks. It may refuse by throwing. */
  hold(bytes: number): void;
  onProgress?(progress: Progress): void;
}

export interface ProblemJudging {
  text: Sent<ProgramText>;
  rules: Rules;
  readFile: ReadFile;
  feedback: Feedback;
  totalOutputBytes: number;
  totalTimeMs?: number;
}

/** How many tests for each worker may be begun beyond the first that has no result, which bounds the results that wait. */
const TESTS_AHEAD = 4;
/** What a test is taken to have if its problem does not say: two files of the default maximum. */
const OLD_TEST_BYTES = 64 * 1024 * 1024;
/** What is decoded on the event loop, to see whether the program is in the right language. */
const MAX_SAMPLE_BYTES = 1024 * 1024;

/**
 * Judges a program on a stored problem. Each test is a task of its own, so other clients get their turns in between,
 * idle workers are used, and only the tests that are running, and one more, are in memory.
 */
export function judgeProblem(pool: TaskPool, job: ProblemJudging, caller: Caller): Promise<JudgeResult> {
  return new SpreadJudging(pool, job, caller).result();
}

class SpreadJudging {
  private readonly judging: Judging<CaseResult, ShownCase>;
  private readonly running = new Map<number, AbortController>();
  /** The bytes of output in the results that wait for their turn. */
  private readonly early = new Map<number, number>();
  private shownBytes = 0;
  private latest = -1;
  /** Set when the first test gets a thread. Until then the judging is one request in the queue, like any other. */
  private endsAtMs: number | undefined;
  private resolve!: () => void;
  private reject!: (error: unknown) => void;
  private isOver = false;

  constructor(
    private readonly pool: TaskPool,
    private readonly job: ProblemJudging,
    private readonly caller: Caller,
  ) {
    const show = showing(job.rules.plan, job.feedback, job.totalOutputBytes);
    this.judging = new Judging(job.rules.plan, (result, index) => {
      const shown = show(result, index);
      this.early.delete(index);
      this.shownBytes += shown.output?.length ?? 0;
      return shown;
    });
  }

  async result(): Promise<JudgeResult> {
    const { text, rules } = this.job;
    const sample = { program: textOf(text.program.slice(0, MAX_SAMPLE_BYTES)), language: text.language };
    const about = withWarnings({ problemVersion: rules.version }, sample);
    try {
      const ended = new Promise<void>((resolve, reject) => {
        [this.resolve, this.reject] = [resolve, reject];
        this.proceed();
      });
      await unlessAborted(ended, this.caller.signal);
      return { ...about, ...this.judging.answer() };
    } catch (error) {
      if (error instanceof Refusal && error.data.position)
        return { ...about, ...this.judging.compileError(error.data) };
      throw error;
    } finally {
      this.isOver = true;
      for (const test of this.running.values()) test.abort(CANCELLED);
    }
  }

  private proceed(): void {
    const { judging, running, job } = this;
    const { workers } = this.pool.stats;
    this.caller.onProgress?.({ done: judging.settled, total: job.rules.plan.tests.length });
    // One more than can run, so that a worker that comes free finds a test waiting.
    const hasRoom = (): boolean =>
      running.size === 0 ||
      (this.endsAtMs !== undefined && running.size <= workers && this.latest < judging.settled + TESTS_AHEAD * workers);
    while (!this.isOver && hasRoom()) {
      const index = judging.next();
      if (index === undefined) break;
      this.latest = index;
      if (this.leftMs() > 0) this.begin(index);
      else judging.record(index, cutOff(job.rules.plan.tests[index].name, job.totalTimeMs as number));
    }
    if (judging.isDone) this.resolve();
  }

  private begin(index: number): void {
    const { caller, running } = this;
    const onStart = (): void => {
      if (this.endsAtMs !== undefined) return;
      this.endsAtMs = performance.now() + (this.job.totalTimeMs ?? Number.POSITIVE_INFINITY);
      caller.onStart?.();
      queueMicrotask(() => this.proceed());
    };
    const isPatient = caller.isPatient || this.endsAtMs !== undefined;
    const read = (): Promise<StoredTest> => readStoredTest(this.job.rules.plan, index, this.job.readFile);
    // The test that is next in the whole pool is read while the workers are busy. Any other is read in its turn.
    const loadBytes = this.loadBytes();
    let early =
      isPatient && loadBytes <= this.pool.unreservedBytes && this.pool.stats.waiting === 0 ? read() : undefined;
    const load = async (): Promise<TaskOf<'test'>> => {
      // A task loses its files, so one that is started again reads them again.
      const files = early ?? read();
      early = undefined;
      return this.taskFor(index, await files);
    };
    early?.catch(() => {});
    const test = new AbortController();
    running.set(index, test);
    this.pool
      .run(load, {
        ...caller,
        loadBytes,
        isPatient,
        onStart,
        signal: test.signal,
      })
      .then((result) => this.record(index, result))
      .catch((error) => running.has(index) && this.reject(error));
  }

  private record(index: number, result: CaseResult): void {
    const { judging, running, early } = this;
    if (judging.needs(index)) early.set(index, result.output.length);
    judging.record(index, result);
    this.caller.hold([...early.values()].reduce((sum, bytes) => sum + bytes, this.isOver ? 0 : this.shownBytes));
    for (const [other, test] of running) {
      if (judging.needs(other)) continue;
      running.delete(other);
      test.abort(CANCELLED);
    }
    this.proceed();
  }

  private taskFor(index: number, test: StoredTest): TaskOf<'test'> {
    const { text, rules, feedback, totalOutputBytes, totalTimeMs } = this.job;
    const { plan, machine, limits } = rules;
    const { name, isSample } = plan.tests[index];
    const total = totalTimeMs === undefined ? undefined : { timeMs: totalTimeMs, leftMs: this.leftMs() };
    return {
      kind: 'test',
      // A copy, since a task loses its bytes.
      program: text.program.slice(),
      language: text.language,
      maxNesting: text.maxNesting,
      unmatched: text.unmatched ?? rules.unmatched,
      rules: { name, machine, limits, compare: comparisonFor(plan, index), total },
      ...test,
      keptBytes: revealsData(feedback, isSample) ? totalOutputBytes - this.shownBytes : 0,
    };
  }

  /** A test's files, and the copy of the program that goes with them. */
  private loadBytes(): number {
    const { rules, text } = this.job;
    const unknownBytes = Math.min(OLD_TEST_BYTES, this.pool.largestBytes / (2 * COPIES_READ));
    return COPIES_READ * (rules.largestTestBytes ?? unknownBytes) + text.program.length;
  }

  private leftMs(): number {
    return (this.endsAtMs ?? Number.POSITIVE_INFINITY) - performance.now();
  }
}
