import type { ProblemJob, Sent } from '../../core/jobs/jobs.js';
import { slicesOf } from '../bytes/bytes.js';
import type { Document } from '../bytes/document.js';
import { peek } from '../bytes/sealed.js';
import type { Described, Undescribed } from '../store/upgrade.js';

// Up to format 2, a submission's problem is only in its job, and its verdict only in its result.

export function fromFormatTwo({ problemJob, result }: Undescribed): Described {
  return { problem: problemJob && peek<Sent<ProblemJob>>(problemJob).problem, verdict: result && verdictIn(result) };
}

/** A judging's own verdict comes before its cases. Within a string of JSON, these quotes would be escaped. */
function verdictIn(result: Uint8Array): string | undefined {
  const [first] = peek<Document>(result);
  const [start] = typeof first === 'string' ? [first] : slicesOf(first.bytes);
  return /"verdict":"(\w+)"/.exec(String(start))?.[1];
}
