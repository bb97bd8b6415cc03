import { judgeAnswer, runAnswer } from '../apis/v1/answers.js';
import { toDocument } from '../bytes/document.js';
import { encode } from '../bytes/encode.js';
import type { RunResult } from '../core/engine/result.js';
import type { JudgeResult } from '../core/jobs/perform-judge.js';
import { writeOutput } from './stdio.js';

// These print an answer as the API sends it, on one line.

export const printRun = (result: RunResult): Promise<void> => print(runAnswer(result));
export const printJudging = (result: JudgeResult): Promise<void> => print(judgeAnswer(result));

async function print(answer: object): Promise<void> {
  for await (const chunk of encode([toDocument(answer), ['\n']])) writeOutput(chunk);
}
