import { isUtf8 } from 'node:buffer';
import type { RunResult } from '../../../core/engine/result.js';
import type { BatchRun } from '../../../core/jobs/perform-batch.js';
import type { JudgeResult } from '../../../core/jobs/perform-judge.js';
import type { Translation } from '../../../core/translate/translate.js';
import { stringOf } from '../../bytes/document.js';

// Results in the shape of their answers, for `toDocument`.

export function runAnswer(result: RunResult, maxInlineBytes?: number): object {
  return withOutputAsText(result, maxInlineBytes);
}

/** Changes the result itself, since copying it is a good part of a short run. */
export function batchRunAnswer(result: BatchRun): object {
  const { output } = result;
  const answer = result as { output: unknown; outputBase64?: unknown };
  answer.output = output.length === 0 ? '' : stringOf(output, 'text');
  if (output.length > 0 && !isUtf8(output)) answer.outputBase64 = stringOf(output, 'base64');
  return answer;
}

export function judgeAnswer(result: JudgeResult): object {
  return { ...result, cases: result.cases.map((each) => withOutputAsText(each)) };
}

export function translateAnswer(translation: Translation): object {
  return 'source' in translation ? translation : { executableBase64: stringOf(translation.executable, 'base64') };
}

function withOutputAsText(result: { output?: Uint8Array; timeMs: number }, maxInlineBytes?: number): object {
  const { output } = result;
  return {
    ...result,
    output: output && stringOf(output, 'text', maxInlineBytes),
    timeMs: Math.round(result.timeMs * 1000) / 1000,
    outputBase64: !output || isUtf8(output) ? undefined : stringOf(output, 'base64', maxInlineBytes),
  };
}
