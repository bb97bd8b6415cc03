import { bytesOf } from '../jobs/jobs.js';
import { localBatchRules } from '../jobs/local.js';
import { parseProgram } from '../jobs/perform.js';
import { batchRunner, jobInBatch } from '../jobs/perform-batch.js';
import { Refusal } from '../jobs/refusal.js';
import { withOutput } from './output.js';
import { standIn } from './program.js';
import type { BatchOptions, BatchResult } from './types.js';

/**
 * Runs each program on each input, on the calling thread. A program that does not parse spoils only its own results.
 *
 * @throws TypeError if an option is not valid.
 */
export function batch(programs: readonly string[], options: BatchOptions = {}): BatchResult {
  const given = options.inputs;
  try {
    const rules = localBatchRules({ ...options, programs, inputs: Array.isArray(given) ? given.map(standIn) : given });
    const inputs = (given ?? ['']).map(bytesOf);
    const results = programs.map((program) => {
      const runOn = batchRunner(jobInBatch(rules, program), { programFor: parseProgram }, rules.hasTape);
      return inputs.map(runOn).map((result) => (result.status === 'syntax_error' ? result : withOutput(result)));
    });
    return { results };
  } catch (error) {
    throw error instanceof Refusal ? new TypeError(error.message) : error;
  }
}
