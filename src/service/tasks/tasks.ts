import type { Limits } from '../../core/engine/limits.js';
import type { JudgeJob, ProgramText, RunJob, Sent, TranslateJob } from '../../core/jobs/jobs.js';
import type { JudgeResult, TestRules } from '../../core/jobs/perform-judge.js';
import type { CaseResult } from '../../core/judge/case-result.js';
import type { PackageBounds } from '../../problem-packages/bounds.js';
import type { Document } from '../bytes/document.js';
import type { Pool } from '../pool/pool.js';
import type { Api, Done } from '../store/submission-store.js';
import type { NewParts, OldParts } from '../store/upgrade.js';
import type { AnsweringApi } from '../wire-formats/renderers.js';
import type { TestSource } from '../wire-formats/v1/read-problem.js';
import type { Resumed, Resumption } from './resume.js';
import type { UnpackedTests } from './unpack.js';

/** What a job adds to the logs and metrics. */
export interface Tally {
  kind: 'run' | 'judge' | 'translate';
  /** The status or verdict. */
  outcome: string;
  /** Without those of endless runs, most of which are leapt over. */
  steps: number;
}

/** The worker writes the JSON, since that can take as long as the run. */
export interface Answer {
  document: Document;
  tally: Tally;
}

export interface Stored {
  ending: Done;
  tally: Tally;
}

/** For each kind of task: what it has, and what it gives. */
interface Kinds {
  /** Default API: `v1`. */
  run: [Sent<RunJob> & { api?: AnsweringApi }, Answer];
  judge: [Sent<JudgeJob>, Answer];
  translate: [Sent<TranslateJob>, Answer];
  /** An interactive run, taken up where it stood and run for a moment. */
  resume: [Sent<ProgramText> & Resumption, Resumed];
  /** A run or a judging on inline cases, sealed as the store has it. */
  submission: [{ api: Api; job: Uint8Array; context: string; timeMs: number; isSmall: boolean }, Stored];
  /** One test of a stored problem, whose files are packed. Output beyond `keptBytes` is left behind. */
  test: [
    Sent<ProgramText> & { rules: TestRules; input: Uint8Array; expected: Uint8Array; keptBytes: number },
    CaseResult,
  ];
  answerJudging: [{ result: JudgeResult }, Answer];
  storeJudging: [{ result: JudgeResult }, Stored];
  /** Some of a problem's tests, beginning with the one at `from`. */
  unpack: [{ source: TestSource; bounds: PackageBounds; from: number }, UnpackedTests];
  upgrade: [{ olds: OldParts[] }, NewParts[]];
}

export type TaskOf<Kind extends keyof Kinds> = Kinds[Kind][0] & { kind: Kind };
export type Task = { [Kind in keyof Kinds]: TaskOf<Kind> }[keyof Kinds];
export type TaskPool = Pool<Task, { [Kind in keyof Kinds]: Kinds[Kind][1] }>;

export interface WorkerSettings {
  /** For each thread's program cache. */
  cacheBytes: number;
  warmUp: boolean;
  /** Advice does not ask for more than these. */
  maximums: Limits;
}

const MAX_SMALL_BYTES = 4096;
const TRANSLATE_MS = 10_000;
/** For work whose size is bounded, and which has no time limit of its own. */
const CHORE_MS = 120_000;

/** Whether a run is worth trying in a batch. */
export function isSmallRun(
  run: Pick<RunJob, 'profile' | 'breakpoints'> & Record<'program' | 'input', { length: number }>,
): boolean {
  return !run.profile && !run.breakpoints && run.program.length + run.input.length <= MAX_SMALL_BYTES;
}

export function isBatchable(task: Task): boolean {
  if (task.kind === 'submission') return task.isSmall;
  return task.kind === 'run' && isSmallRun(task);
}

export function allowedMs(task: Task): number {
  if (task.kind === 'translate') return TRANSLATE_MS;
  if (task.kind === 'judge') return task.totalTimeMs;
  if (task.kind === 'submission') return task.timeMs;
  if (task.kind === 'test') return task.rules.limits.timeMs;
  return 'limits' in task ? task.limits.timeMs : CHORE_MS;
}
