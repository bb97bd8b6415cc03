import type { RunResult, TapeSnapshot } from '../../../core/engine/result.js';
import type { JudgeResult } from '../../../core/jobs/perform-judge.js';
import { toDocument } from '../../bytes/document.js';
import { seal } from '../../bytes/sealed.js';
import type { Done } from '../../store/submission-store.js';
import { done } from '../stored-result.js';
import { judgeAnswer, runAnswer } from './answers.js';

// A result of `/v1` is stored as the document of its answer.

const NOTHING = new Uint8Array(0);
/** A brief result is stored whatever the room, so past this size it leaves out the cases and groups too. */
const MAX_BRIEF_BYTES = 32 * 1024;

const sealDropped = (answer: object): Uint8Array => seal(toDocument({ ...answer, outputDropped: true }));

export function runDone(result: RunResult): Done {
  const { breakpoints: _, breakpointsTruncated: __, profile: ___, tape, secondTape, ...rest } = result;
  const emptied = (full: TapeSnapshot): TapeSnapshot => ({ ...full, cells: [], truncated: true });
  const brief = { ...rest, output: NOTHING, tape: emptied(tape), secondTape: secondTape && emptied(secondTape) };
  return done(toDocument(runAnswer(result)), () => sealDropped(runAnswer(brief)));
}

export function judgeDone(result: JudgeResult): Done {
  const stored = done(toDocument(judgeAnswer(result)), () => {
    const cases = result.cases.map(({ difference: _, ...each }) =>
      each.output?.length ? { ...each, output: NOTHING, outputTruncated: true as const } : each,
    );
    const brief = sealDropped(judgeAnswer({ ...result, cases }));
    return brief.length <= MAX_BRIEF_BYTES ? brief : sealDropped({ ...result, cases: [], groups: undefined });
  });
  return { ...stored, verdict: result.verdict };
}
