import type { SubmissionAnswer, SubmissionList } from '../../../core/jobs/submission-schemas.js';
import { type Document, Embedded, toDocument } from '../../bytes/document.js';
import { peek } from '../../bytes/sealed.js';
import type { Submission } from '../../store/submission-store.js';
import type { ReadPart } from '../stored-result.js';
import { toProblemDetails } from './problem-details.js';

function withoutResult(submission: Submission): Omit<SubmissionAnswer, 'result'> {
  const { id, state, priority, labels, problem, progress, createdAtMs, finishedAtMs, error, callback } = submission;
  return {
    id,
    state,
    priority,
    labels,
    problem,
    progress,
    createdAt: new Date(createdAtMs).toISOString(),
    finishedAt: finishedAtMs === undefined ? undefined : new Date(finishedAtMs).toISOString(),
    error: error && toProblemDetails(error),
    callback,
  };
}

/** The result goes in as it was stored, without being parsed. */
export async function submissionView(submission: Submission, read: ReadPart): Promise<Document> {
  const isDone = submission.state === 'done';
  const result = isDone ? new Embedded(peek<Document>(await read(submission, 'result'))) : undefined;
  return toDocument({ ...withoutResult(submission), result });
}

/** Needs only the record. One that ended before format 3 has no summary, but a judging still has its verdict. */
export function listedView(submission: Submission): SubmissionList['submissions'][number] {
  const { state, summary, verdict } = submission;
  const result = state === 'done' ? { verdict, ...JSON.parse(summary || '{}') } : undefined;
  return { ...withoutResult(submission), result };
}

/** The payload has the shape that Standard Webhooks recommends. */
export async function v1Callback(submission: Submission, read: ReadPart): Promise<Document> {
  return toDocument({
    type: `submission.${submission.state}`,
    timestamp: new Date(submission.finishedAtMs as number).toISOString(),
    data: new Embedded(await submissionView({ ...submission, callback: undefined }, read)),
  });
}
