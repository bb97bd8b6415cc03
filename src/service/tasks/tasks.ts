import type { Limits } from '../../core/engine/limits.js';
import type { JudgeJob, ProgramText, RunJob, Sent, TranslateJob } from '../../core/jobs/jobs.js';
import type { JudgeResult, TestRules } from '../../core/jobs/perform-judge.js';
import type { CaseResult } from '../../core/judge/case-result.js';
import type { OwnTest, Role } from '../../problem-packages/checkers/own-test.js';
import { mostTestMs } from '../../problem-packages/checkers/time-limits.js';
import type { ProgramWarning } from '../../problem-packages/checkers/trials.js';
import type { ProgramSources } from '../../problem-packages/program-sources.js';
import { COMPILE_MS } from '../../problem-packages/toolchains/toolchain.js';
import type { Document } from '../bytes/document.js';
import type { Pool } from '../pool/pool.js';
import type { Api, Done } from '../store/submission-store.js';
import type { NewParts, OldParts } from '../store/upgrade.js';
import type { AnsweringApi } from '../wire-formats/renderers.js';
import { type BatchPart, type PartResults, TURN_MS } from './batch-part.js';
import type { Resumed, Resumption } from './resume.js';
import type { UnpackedTests, Unpacking } from './unpack.js';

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

/** A test of a stored problem. Its files are packed, and so are the programs that judge it, if it has any. */
export interface StoredTest {
  input: Uint8Array;
  expected: Uint8Array;
  own?: OwnTest;
}

/** For each kind of task: what it has, and what it gives. */
interface Kinds {
  /** Default API: `v1`. */
  run: [Sent<RunJob> & { api?: AnsweringApi }, Answer];
  judge: [Sent<JudgeJob>, Answer];
  translate: [Sent<TranslateJob>, Answer];
  batch: [BatchPart, PartResults];
  /** An interactive run, taken up where it stood and run for a moment. */
  resume: [Sent<ProgramText> & Resumption, Resumed];
  /** A run or a judging on inline cases, sealed as the store has it. */
  submission: [{ api: Api; job: Uint8Array; context: string; timeMs: number; isSmall: boolean }, Stored];
  /** Output beyond `keptBytes` is left behind. */
  test: [Sent<ProgramText> & StoredTest & { rules: TestRules; keptBytes: number }, CaseResult];
  /** A problem's checker or interactor, which comes back packed. */
  build: [{ role: Role; sources: ProgramSources }, { bytes: Uint8Array; warnings: ProgramWarning[] }];
  /** The checker or interactor at `path`, on one test. */
  trial: [StoredTest & { path: string; name: string }, { warning?: ProgramWarning }];
  answerJudging: [{ result: JudgeResult }, Answer];
  storeJudging: [{ result: JudgeResult }, Stored];
  /** Some of a problem's tests. */
  unpack: [Unpacking, UnpackedTests];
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
  if (task.kind === 'batch') return Math.min(TURN_MS + task.rules.limits.timeMs, task.leftMs);
  if (task.kind === 'test') return task.own ? mostTestMs(task.rules.limits.timeMs) : task.rules.limits.timeMs;
  if (task.kind === 'trial') return mostTestMs(0);
  if (task.kind === 'build') return COMPILE_MS + CHORE_MS;
  return 'limits' in task ? task.limits.timeMs : CHORE_MS;
}
