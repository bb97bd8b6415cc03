import { type Document, Embedded, toDocument } from '../../bytes/document.js';
import { peek } from '../../bytes/sealed.js';
import type { Submission } from '../../store/submission-store.js';
import type { ReadPart } from '../stored-result.js';
import { toProblemDetails } from './problem-details.js';

/** The result goes in as it was stored, without being parsed. */
export async function submissionView(submission: Submission, read: ReadPart): Promise<Document> {
  const { id, state, createdAtMs, finishedAtMs, error, callback } = submission;
  return toDocument({
    id,
    state,
    createdAt: new Date(createdAtMs).toISOString(),
    finishedAt: finishedAtMs === undefined ? undefined : new Date(finishedAtMs).toISOString(),
    error: error && toProblemDetails(error),
    callback,
    result: state === 'done' ? new Embedded(peek<Document>(await read(submission, 'result'))) : undefined,
  });
}

/** The payload has the shape that Standard Webhooks recommends. */
export async function v1Callback(submission: Submission, read: ReadPart): Promise<Document> {
  return toDocument({
    type: `submission.${submission.state}`,
    timestamp: new Date(submission.finishedAtMs as number).toISOString(),
    data: new Embedded(await submissionView({ ...submission, callback: undefined }, read)),
  });
}
