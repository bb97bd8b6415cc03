import type { RunResult } from '../../../core/engine/result.js';
import { fromSent, type JudgeJob, type ProgramText, type RunJob, type Sent } from '../../../core/jobs/jobs.js';
import { type JobContext, performRun } from '../../../core/jobs/perform.js';
import { type JudgeResult, judgeTest, performJudge } from '../../../core/jobs/perform-judge.js';
import { performTranslate } from '../../../core/jobs/perform-translate.js';
import { outputTrimmer } from '../../../core/judge/feedback.js';
import { MAX_SENT_WHOLE_BYTES, toDocument } from '../../bytes/document.js';
import { Packed } from '../../bytes/packed.js';
import { unseal } from '../../bytes/sealed.js';
import type { Judge0Job } from '../../wire-formats/judge0/stored.js';
import { judge0Done } from '../../wire-formats/judge0/verdict.js';
import { pistonAnswer } from '../../wire-formats/piston/answer.js';
import { endingOf } from '../../wire-formats/piston/ending.js';
import { judgeAnswer, runAnswer, translateAnswer } from '../../wire-formats/v1/answers.js';
import { judgeDone, runDone } from '../../wire-formats/v1/stored.js';
import type { Answer, Stored, Tally, Task, TaskOf } from '../tasks.js';
import { resume } from './resume.js';

export type ProgramTask = Exclude<Task, { kind: 'unpack' | 'upgrade' | 'read' }>;

/** Calls `use` with the means to get the program, which may have been parsed and compiled before. */
export type WithProgram = <T>(text: ProgramText, use: (context: JobContext) => T) => T;

const runTally = ({ status, steps }: RunResult): Tally => ({ kind: 'run', outcome: status, steps });

function judgeTally({ verdict, cases }: JudgeResult): Tally {
  return { kind: 'judge', outcome: verdict, steps: cases.reduce((sum, { steps }) => sum + steps, 0) };
}

const answerJudging = (result: JudgeResult): Answer => ({
  document: toDocument(judgeAnswer(result)),
  tally: judgeTally(result),
});
const storeJudging = (result: JudgeResult): Stored => ({ ending: judgeDone(result), tally: judgeTally(result) });

export function perform(task: ProgramTask, withProgram: WithProgram): object {
  if (task.kind === 'answerJudging') return answerJudging(task.result);
  if (task.kind === 'storeJudging') return storeJudging(task.result);
  if (task.kind === 'submission') return performSubmission(task, withProgram);
  const job = fromSent(task);
  return withProgram(job, (context) => {
    switch (job.kind) {
      case 'run':
      case 'piston': {
        const ran = performRun({ ...job, kind: 'run' }, context);
        const answer =
          job.kind === 'run'
            ? runAnswer(ran, MAX_SENT_WHOLE_BYTES)
            : pistonAnswer(job.language, endingOf(ran, job.language), ran.output, Math.round(ran.timeMs));
        return { document: toDocument(answer), tally: runTally(ran) } satisfies Answer;
      }
      case 'judge':
        return answerJudging(performJudge(job, context));
      case 'test': {
        const test = { input: new Packed(job.input).read(), expected: new Packed(job.expected).read() };
        return outputTrimmer(job.keptBytes)(judgeTest(context.programFor(job), test, job.rules, context.isCancelled));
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

function performSubmission(task: TaskOf<'submission'>, withProgram: WithProgram): Stored {
  const job = fromSent(unseal<Sent<RunJob | JudgeJob>>(task.job));
  return withProgram(job, (context) => {
    if (job.kind === 'judge') return storeJudging(performJudge(job, context));
    if (task.api === 'v1') {
      const ran = performRun(job, context);
      return { ending: runDone(ran), tally: runTally(ran) };
    }
    let tapeBytes = 0;
    const ran = performRun(job, { ...context, onTapeBytes: (bytes) => (tapeBytes = bytes) });
    return { ending: judge0Done(job as Judge0Job, JSON.parse(task.context), ran, tapeBytes), tally: runTally(ran) };
  });
}
