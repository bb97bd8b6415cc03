import { seal } from '../bytes/sealed.js';
import { RECORD_BYTES } from '../store/store.js';
import type { Done, Part, Submission } from '../store/submission-store.js';

/** Gives one of a submission's parts. It rejects with `not_found` if the submission has gone since it was found. */
export type ReadPart = (submission: Submission, part: Part) => Promise<Uint8Array>;

/** What is stored when a submission is done. `brief` gives its result without what is large. */
export function done(result: object, brief: () => Uint8Array, summary?: object): Done {
  const sealed = seal(result);
  return {
    state: 'done',
    summary: summary ? JSON.stringify(summary) : '',
    result: sealed,
    brief: sealed.length > RECORD_BYTES ? brief() : undefined,
  };
}
