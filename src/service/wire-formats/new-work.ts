import { Packed } from '../bytes/packed.js';
import { seal } from '../bytes/sealed.js';
import type { NewSubmission } from '../store/submission-store.js';

/** A submission that has been read, and is ready to be stored. */
export interface NewWork extends Pick<NewSubmission, 'priority' | 'labels'> {
  /** Sealed. */
  job: Uint8Array;
  unpackedBytes: number;
  /** JSON that its API needs later to show it. */
  context: string;
  /** Already allowed by the policy. */
  callbackUrl?: string;
  /** Of the request as it came, which stays the same when the operator changes a default. */
  requestHash?: string;
}

export function newWork(job: object, context?: object): NewWork {
  const sealed = seal(job);
  return { job: sealed, unpackedBytes: new Packed(sealed).length, context: context ? JSON.stringify(context) : '' };
}
