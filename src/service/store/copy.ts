import { StartError } from '../system/start-error.js';
import { HEARTBEAT_MS } from './activity.js';
import type { ArchivedRevision, ArchivedSubmission } from './archive.js';
import type { TestFile } from './problem-store.js';
import type { Store } from './store.js';
import { type Ending, hasEnded, type Part } from './submission-store.js';

export interface Copied {
  problems: number;
  submissions: number;
}

/** What is in memory at once, unless one submission or test is larger. */
const STEP = { count: 200, bytes: 4 * 1024 * 1024 };
const HOLD_MS = 60 * 60_000;

/** @throws StartError unless the store is empty, and no process works on it. */
export async function requireUnused(store: Store): Promise<void> {
  if ((await store.usage()).storedBytes > 0) throw new StartError('The destination is not empty. Nothing was copied.');
  // A worker would run a submission between its arrival and its result's.
  if ((await store.activity.processes()).some(({ lastSeenMs }) => lastSeenMs > Date.now() - 5 * HEARTBEAT_MS))
    throw new StartError('A service is running on the destination. Stop it first. Nothing was copied.');
}

/** Copies all problems and submissions into an unused store, by the calls that the service itself makes. */
export async function copyStore(from: Store, to: Store, onProgress: (copied: Copied) => void): Promise<Copied> {
  const copied = { problems: 0, submissions: 0 };
  const replaced: ArchivedRevision[] = [];
  for await (const revision of from.archive.revisions()) {
    await copyRevision(from, to, revision);
    if (revision.id === undefined) replaced.push(revision);
    else copied.problems++;
    onProgress(copied);
  }

  let step: ArchivedSubmission[] = [];
  let stepBytes = 0;
  const flush = async (): Promise<void> => {
    copied.submissions += await copySubmissions(from, to, step);
    [step, stepBytes] = [[], 0];
    onProgress(copied);
  };
  for await (const archived of from.archive.submissions()) {
    if ((archived.expiresAtMs ?? Infinity) <= Date.now()) continue;
    stepBytes += archived.submission.partBytes.job + archived.submission.partBytes.result;
    if (step.push(archived) === STEP.count || stepBytes >= STEP.bytes) await flush();
  }
  await flush();
  for (const { owner, revision } of replaced) await to.problems.remove(owner, standInId(revision));
  return copied;
}

/** Names a replaced revision until the submissions that wait for it hold it. No problem can have such an id. */
const standInId = (revision: string): string => `replaced ${revision}`;

async function copyRevision(from: Store, to: Store, archived: ArchivedRevision): Promise<void> {
  const { revision, owner, client, id = standInId(revision), summary, rules, fileNumbers } = archived;
  const upload = { revision, owner, client, id };
  requireRoom(await to.problems.stage(upload, [], true, HOLD_MS));
  for (let next = 0; next < fileNumbers.length; ) {
    const files: TestFile[] = [];
    for (let bytes = 0; next < fileNumbers.length && bytes < STEP.bytes; next++) {
      const file = await from.problems.file(revision, fileNumbers[next]);
      if (!file) throw new Error(`The problem ${id} was changed during the copy`);
      files.push({ number: fileNumbers[next], bytes: file });
      bytes += file.length;
    }
    requireRoom(await to.problems.stage(upload, files, false, HOLD_MS));
  }
  requireRoom(await to.problems.publish(upload, summary, rules));
  await to.problems.release(revision, revision);
}

/** Resolves to how many were still there to be copied. */
async function copySubmissions(from: Store, to: Store, step: ArchivedSubmission[]): Promise<number> {
  const withParts = step.map(async (archived) => {
    const read = (part: Part): Promise<Uint8Array | undefined> => from.submissions.read(archived.submission, part);
    const [job, result] = await Promise.all([
      read('job'),
      archived.submission.state === 'done' ? read('result') : undefined,
    ]);
    return job && (result || archived.submission.state !== 'done') ? { ...archived, job, result } : [];
  });
  const whole = (await Promise.all(withParts)).flat();
  const added = whole.map(({ submission, job, unpackedBytes, idempotency }) => {
    const revision = hasEnded(submission) ? undefined : submission.revision;
    return to.submissions.add({ ...submission, revision, job, unpackedBytes, idempotency });
  });
  for (const outcome of await Promise.all(added)) requireRoom(outcome);
  const finished = whole.map(({ submission, result, expiresAtMs }) => {
    const { id, state, verdict, summary, error, finishedAtMs, isOutputDropped } = submission;
    if (finishedAtMs === undefined || expiresAtMs === undefined) return undefined;
    const past = { finishedAtMs, expiresAtMs, isOutputDropped };
    return to.submissions.finish({ id }, { state, verdict, summary, error, result, past } as Ending);
  });
  await Promise.all(finished);
  return whole.length;
}

function requireRoom(outcome: unknown): void {
  if (outcome === 'store_full') throw new Error('The destination has no room for all that the source holds');
}
