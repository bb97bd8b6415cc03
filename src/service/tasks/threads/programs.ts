import type { RunResult } from '../../../core/engine/result.js';
import { fromSent, type JudgeJob, type ProgramText, type RunJob, type Sent } from '../../../core/jobs/jobs.js';
import { type JobContext, performRun } from '../../../core/jobs/perform.js';
import { type JudgeProgress, type JudgeResult, judgeTest, performJudge } from '../../../core/jobs/perform-judge.js';
import { performTranslate } from '../../../core/jobs/perform-translate.js';
import { outputTrimmer } from '../../../core/judge/feedback.js';
import { toDocument } from '../../bytes/document.js';
import { Packed } from '../../bytes/packed.js';
import { unseal } from '../../bytes/sealed.js';
import type { Control } from '../../pool/in-thread/entry.js';
import { type AUDIENCES, RUN_ANSWERS, STORED_RUNS } from '../../wire-formats/renderers.js';
import { judgeAnswer, translateAnswer } from '../../wire-formats/v1/answers.js';
import { judgeDone } from '../../wire-formats/v1/stored.js';
import { resume } from '../resume.js';
import type { Answer, Stored, Tally, Task, TaskOf } from '../tasks.js';

export type ProgramTask = Exclude<Task, { kind: 'unpack' | 'upgrade' }>;

/** Calls `use` with the means to get the program, which may have been parsed and compiled before. */
export type WithProgram = <T>(text: ProgramText, api: keyof typeof AUDIENCES, use: (context: JobContext) => T) => T;

const stepsTaken = ({ steps, endless }: Pick<RunResult, 'steps' | 'endless'>): number => (endless ? 0 : steps);
const runTally = (ran: RunResult): Tally => ({ kind: 'run', outcome: ran.status, steps: stepsTaken(ran) });

function judgeTally({ verdict, cases }: JudgeResult): Tally {
  return { kind: 'judge', outcome: verdict, steps: cases.reduce((sum, each) => sum + stepsTaken(each), 0) };
}

const answerJudging = (result: JudgeResult): Answer => ({
  document: toDocument(judgeAnswer(result)),
  tally: judgeTally(result),
});
const storeJudging = (result: JudgeResult): Stored => ({ ending: judgeDone(result), tally: judgeTally(result) });

export function perform(task: ProgramTask, control: Control, withProgram: WithProgram): object {
  if (task.kind === 'answerJudging') return answerJudging(task.result);
  if (task.kind === 'storeJudging') return storeJudging(task.result);
  if (task.kind === 'submission') return performSubmission(task, control, withProgram);
  const job = fromSent(task);
  const api = job.kind === 'resume' ? 'piston' : (job.kind === 'run' && job.api) || 'v1';
  return withProgram(job, api, (context) => {
    switch (job.kind) {
      case 'run': {
        const ran = performRun(job, context);
        return { document: toDocument(RUN_ANSWERS[job.api ?? 'v1'](ran, job)), tally: runTally(ran) } satisfies Answer;
      }
      case 'judge':
        return answerJudging(judgeGivingWay(job, context, control));
      case 'test': {
        const test = { input: new Packed(job.input).read(), expected: new Packed(job.expected).read() };
        return outputTrimmer(job.keptBytes)(judgeTest(context.programFor(job), test, job.rules, context));
      }
      case 'translate': {
        const translation = performTranslate(job, context);
        return {
          document: toDocument(translateAnswer(translation)),
          tally: { kind: 'translate', outcome: 'ok', steps: 0 },
        } satisfies Answer;
      }
      case 'resume':
        return resume(job, context);
    }
  });
}

function judgeGivingWay(job: JudgeJob, context: JobContext, { progress, offerToGiveWay }: Control): JudgeResult {
  return performJudge(job, context, progress as JudgeProgress | undefined, offerToGiveWay);
}

function performSubmission(task: TaskOf<'submission'>, control: Control, withProgram: WithProgram): Stored {
  const job = fromSent(unseal<Sent<RunJob | JudgeJob>>(task.job));
  return withProgram(job, task.api, (context) => {
    if (job.kind === 'judge') return storeJudging(judgeGivingWay(job, context, control));
    const { needsTapeBytes, render } = STORED_RUNS[task.api];
    let tapeBytes = 0;
    const ran = performRun(job, needsTapeBytes ? { ...context, onTapeBytes: (bytes) => (tapeBytes = bytes) } : context);
    return { ending: render(ran, job, task.context, tapeBytes), tally: runTally(ran) };
  });
}
