import { bytesBetween, lengthOf, sliceOf } from '../bytes/list.js';
import type { BatchPart } from '../tasks/batch-part.js';
import type { ListedBatch } from '../wire-formats/v1/read.js';

/** Runs by their numbers, which count through the first program's inputs, then the second's. `to` is not among them. */
export interface Runs {
  from: number;
  to: number;
}

/** More than a turn gets through. What it does not reach is sent again. */
const MAX_RUNS = 2000;
const MAX_BYTES = 256 * 1024;

/** The first of the runs that make a part: some inputs of one program, or all inputs of some programs. */
export function firstPart(batch: ListedBatch, { from, to }: Runs, mostRuns: number): Runs {
  const width = lengthOf(batch.inputs);
  const rest = width - (from % width);
  let count = Math.min(to - from, mostRuns, MAX_RUNS);
  for (; ; count >>= 1) {
    count = rest === width && count >= width ? count - (count % width) : Math.min(count, rest);
    const part = { from, to: from + count };
    if (count === 1 || bytesOfPart(batch, part) <= MAX_BYTES) return part;
  }
}

export function bytesOfPart(batch: ListedBatch, runs: Runs): number {
  const { programs, inputs } = rangesOf(batch, runs);
  return bytesBetween(batch.programs, ...programs) + bytesBetween(batch.inputs, ...inputs);
}

/** Copies, since a task loses its bytes. */
export function textsOfPart(batch: ListedBatch, runs: Runs): Pick<BatchPart, 'programs' | 'inputs'> {
  const { programs, inputs } = rangesOf(batch, runs);
  return { programs: sliceOf(batch.programs, ...programs), inputs: sliceOf(batch.inputs, ...inputs) };
}

function rangesOf({ inputs }: ListedBatch, { from, to }: Runs): Record<'programs' | 'inputs', [number, number]> {
  const width = lengthOf(inputs);
  return {
    programs: [Math.floor(from / width), Math.ceil(to / width)],
    inputs: [from % width, ((to - 1) % width) + 1],
  };
}
