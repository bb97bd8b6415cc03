import type { RunResult } from '../core/engine/result.js';
import type { JudgeResult } from '../core/jobs/perform-judge.js';
import { toDocument } from '../service/bytes/document.js';
import { encode } from '../service/bytes/encode.js';
import { judgeAnswer, runAnswer } from '../service/wire-formats/v1/answers.js';
import { writeOutput } from './stdio.js';

// These print an answer as the API sends it, on one line.

export const printRun = (result: RunResult): Promise<void> => print(runAnswer(result));
export const printJudging = (result: JudgeResult): Promise<void> => print(judgeAnswer(result));

async function print(answer: object): Promise<void> {
  for await (const chunk of encode([toDocument(answer), ['\n']])) writeOutput(chunk);
}
