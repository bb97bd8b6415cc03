import { fromBase64 } from './base64.js';
import type { Bounds } from './bounds.js';
import { buildRunJob, sized } from './build.js';
import type { BatchJob, Data } from './jobs.js';
import { invalid, Refusal } from './refusal.js';
import { type BatchRequest, MAX_BATCH_RUNS } from './request-schemas.js';

export function buildBatchJob(request: BatchRequest, bounds: Bounds): BatchJob {
  const { programs, inputs: texts, inputsBase64, ...options } = request;
  if (texts && inputsBase64) throw invalid('inputsBase64', 'cannot be given together with inputs');
  const inputs: Data[] = inputsBase64?.map((each) => fromBase64(each)) ?? texts ?? [''];
  const runs = programs.length * inputs.length;
  if (runs > MAX_BATCH_RUNS) {
    const problem = `make ${runs} runs on ${inputs.length} inputs, and the limit is ${MAX_BATCH_RUNS}`;
    throw new Refusal('too_large', `programs: ${problem}`, { field: 'programs' });
  }
  checkSizes(programs, bounds.programBytes, 'programs');
  checkSizes(inputs, bounds.inputBytes, 'inputs');
  const hasTape = options.limits?.tapeCells !== undefined;
  const limits = { ...options.limits, ...(!hasTape && { tapeCells: 0 }) };
  const { program, input, ...rules } = buildRunJob({ ...options, limits, program: '' }, bounds);
  return { rules: { ...rules, hasTape }, programs, inputs };
}

function checkSizes(list: Data[], maxBytes: number, field: string): void {
  // UTF-8 has at most three bytes for a unit.
  for (const [index, data] of list.entries())
    if (3 * data.length > maxBytes) sized(data, maxBytes, `${field}[${index}]`);
}
