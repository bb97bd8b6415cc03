import { isAscii } from 'node:buffer';
import type { RunAnswer } from '../../core/jobs/answer-schemas.js';
import { fromBase64 } from '../../core/jobs/base64.js';
import { bytesOf, compact, type Data, type JudgeJob, type RunJob, toSent } from '../../core/jobs/jobs.js';
import type { Comparison } from '../../core/judge/comparison.js';
import { willAllocate } from '../../core/memory/meter.js';
import { asBuffer } from '../bytes/bytes.js';
import type { Document } from '../bytes/document.js';
import { seal } from '../bytes/sealed.js';
import type { NewParts, OldParts } from '../store/upgrade.js';
import { type Judge0Settings, judge0Work } from './judge0/stored.js';
import { judge0Done } from './judge0/verdict.js';
import { newWork } from './new-work.js';

// In format 1 each part is JSON: the job, what Judge0 shows of the request, and the answer of /v1.

type OldData = string | { base64: string };
type OldRun = Omit<RunJob, 'input'> & { input: OldData };
type OldJudge = Omit<JudgeJob, 'plan' | 'cases' | 'feedback'> & {
  cases: { name: string; input: OldData; expected: OldData }[];
  compare: Comparison;
  stopOnFailure: boolean;
};
type OldContext = Judge0Settings & { expected_output: OldData | null };

const dataOf = (old: OldData): Data => (typeof old === 'string' ? compact(old) : fromBase64(old.base64));

/** Node keeps a long Latin-1 string outside the heap, which has no room for the largest of these. */
function parse<T>(json: Uint8Array): T {
  willAllocate((isAscii(json) ? 2 : 4) * json.length);
  return JSON.parse(asBuffer(json).toString(isAscii(json) ? 'latin1' : 'utf8'));
}

export function fromFormatOne(old: OldParts): NewParts {
  if (old.api === 'judge0') return fromJudge0(old);
  const job = parse<OldRun | OldJudge>(old.job);
  const { job: sealed } = newWork(toSent(job.kind === 'run' ? { ...job, input: dataOf(job.input) } : fromJudging(job)));
  const result = old.result && seal([{ as: 'json', bytes: old.result }] satisfies Document);
  return { job: sealed, context: '', summary: '', result };
}

function fromJudging({ cases, compare, stopOnFailure, ...rest }: OldJudge): JudgeJob {
  return {
    ...rest,
    plan: { tests: cases.map(({ name }) => ({ name })), compare, stopOnFailure },
    cases: cases.map(({ input, expected }) => ({ input: dataOf(input), expected: dataOf(expected) })),
    feedback: 'full',
  };
}

function fromJudge0(old: OldParts): NewParts {
  const oldRun = parse<OldRun>(old.job);
  const { expected_output, ...settings } = parse<OldContext>(old.context as Uint8Array);
  const run = { ...oldRun, input: dataOf(oldRun.input) };
  const expected = expected_output === null ? null : dataOf(expected_output);
  const { job, context } = judge0Work(run, expected, settings);
  if (!old.result) return { job, context, summary: '' };
  const { output, outputBase64, ...answer } = parse<RunAnswer>(old.result);
  const ran = { ...answer, output: outputBase64 === undefined ? bytesOf(output) : fromBase64(outputBase64) };
  const tapeBytes = (answer.tape.cells.length * run.machine.cellBits) / 8;
  const { summary, result } = judge0Done({ ...run, expected }, settings, ran, tapeBytes);
  return { job, context, summary, result };
}
