import { type BatchRules, type ProgramText, textOf } from '../../core/jobs/jobs.js';
import type { JobContext } from '../../core/jobs/perform.js';
import { batchRunner, jobInBatch } from '../../core/jobs/perform-batch.js';
import { type Document, toDocument, withoutBrackets } from '../bytes/document.js';
import { itemOf, type List, lengthOf } from '../bytes/list.js';
import { batchRunAnswer } from '../wire-formats/v1/answers.js';

/** Some runs of a batch: each of these programs on each of these inputs. */
export interface BatchPart {
  rules: BatchRules;
  programs: List;
  inputs: List;
  /** What the batch has left of its totals. */
  leftMs: number;
  leftBytes: number;
}

/** The first runs of a part. */
export interface PartResults {
  count: number;
  /** Their rows, without the brackets before the first result and after the last. */
  document: Document;
  /** Output, and a byte for each cell of a tape. */
  returnedBytes: number;
  /** Without those of endless runs. */
  steps: number;
}

/** A part gives its thread back after the run in which it passes one of these. */
export const TURN_MS = 10;
const TURN_BYTES = 512 * 1024;

export function runPart(
  { rules, programs, inputs, leftMs, leftBytes }: BatchPart,
  withProgram: (text: ProgramText, use: (context: JobContext) => void) => void,
): PartResults {
  const startedAtMs = performance.now();
  const rows: object[][] = [];
  const views: Uint8Array[] = [];
  let [count, returnedBytes, steps] = [0, 0, 0];
  let [isOver, isCutOff] = [false, false];
  for (let program = 0; program < lengthOf(programs) && !isOver; program++) {
    const job = jobInBatch(rules, textOf(itemOf(programs, program)));
    const row: object[] = [];
    withProgram(job, ({ programFor, isCancelled: isUnwanted, audience }) => {
      const isCancelled = (): boolean => (isCutOff ||= isUnwanted?.() || performance.now() - startedAtMs >= leftMs);
      const runOn = batchRunner(job, { programFor, isCancelled, audience }, rules.hasTape);
      for (let input = 0; input < lengthOf(inputs) && !isOver; input++) {
        views[input] ??= itemOf(inputs, input);
        const result = runOn(views[input]);
        // A run that did not get its own time says nothing about the program.
        isOver = isCutOff && result.status === 'time_limit';
        if (isOver) return;
        if (result.status !== 'syntax_error') {
          returnedBytes +=
            result.output.length + (result.tape?.cells.length ?? 0) + (result.secondTape?.cells.length ?? 0);
          steps += result.endless ? 0 : result.steps;
        }
        row.push(result.status === 'syntax_error' ? result : batchRunAnswer(result));
        count++;
        isOver = returnedBytes > Math.min(leftBytes, TURN_BYTES) || performance.now() - startedAtMs >= TURN_MS;
      }
    });
    if (row.length > 0) rows.push(row);
  }
  return { count, document: count > 0 ? withoutBrackets(toDocument(rows), 2) : [], returnedBytes, steps };
}
