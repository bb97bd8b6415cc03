import { randomUUID } from 'node:crypto';
import { rankOf } from '../../system/priority.js';
import { outcomeOf } from '../activity.js';
import { labelTerms } from '../search.js';
import type { AddOutcome, FinishOutcome, Records } from '../shared/records.js';
import { LARGE_BYTES, labelBytes, type StoreOptions } from '../store.js';
import { FIELDS, type StoredFields, toSubmission } from '../stored-fields.js';
import type { Database, Queries } from './database.js';
import { Blob, readPieces, type Slice, type Value, writePieces } from './pieces.js';

const UNEXPIRED = '(expires_at IS NULL OR expires_at > now_ms())';

const json = (value: object | undefined): string | undefined => value && JSON.stringify(value);

/** The parts of one batch. Large ones are written first, in pieces, and in the same transaction. */
class Parts {
  readonly blob = new Blob();
  private readonly large: Value[] = [];

  add(value: Value): Slice | undefined {
    if (value.bytes.length <= LARGE_BYTES) return this.blob.add(value.bytes);
    this.large.push(value);
    return undefined;
  }

  send<T>(db: Database, call: (queries: Queries) => Promise<T>): Promise<T> {
    if (this.large.length === 0) return call(db);
    return db.transaction((queries) => writePieces(queries, this.large).then(() => call(queries)));
  }
}

export function postgresSubmissions(db: Database, options: StoreOptions): Records['submissions'] {
  const { maxBacklog, maxBacklogBytes, maxStoreBytes, resultTtlMs, clients } = options;
  return {
    addAll: (submissions, jobId) => {
      const parts = new Parts();
      const batch = submissions.map(({ id, owner, client, api, context, revision, problem, job, labels, ...rest }) => ({
        ...{ id, owner, client, api, context, revision, problem, ...rest.idempotency },
        rank: rankOf(rest.priority),
        callback: json(rest.callback),
        labels: json(labels),
        label_terms: labels && labelTerms(labels),
        label_bytes: labelBytes(labels),
        created_at: rest.createdAtMs,
        unpacked_bytes: rest.unpackedBytes,
        job_bytes: job.length,
        slice: parts.add({ holder: id, name: 'job', bytes: job }),
      }));
      return parts.send(db, (queries) =>
        queries.all<AddOutcome>(
          'SELECT * FROM add_submissions(?, ?, ?, ?, ?, ?, ?)',
          ...[json(batch), parts.blob.bytes(), jobId, maxBacklog, maxBacklogBytes, maxStoreBytes, clients],
        ),
      );
    },
    finishAll: (finishings, jobId) => {
      const parts = new Parts();
      const batch = finishings.map(({ lock, ending }) => {
        const { verdict, summary, result, brief } = ending.state === 'done' ? ending : {};
        // A large result becomes the submission's only if the lock turns out to hold.
        const staged = result && result.length > LARGE_BYTES ? randomUUID() : undefined;
        return {
          ...{
            id: lock.id,
            token: 'token' in lock ? lock.token : undefined,
            state: ending.state,
            verdict,
            summary,
            staged,
          },
          outcome: outcomeOf(ending),
          error: json(ending.state === 'failed' ? ending.error : undefined),
          result_bytes: result?.length ?? 0,
          slice: result && parts.add({ holder: lock.id, name: staged ?? '', bytes: result }),
          brief: brief && parts.blob.add(brief),
          finished_at: ending.past?.finishedAtMs,
          expires_at: ending.past?.expiresAtMs,
          is_dropped: ending.past?.isOutputDropped ?? false,
        };
      });
      return parts.send(db, (queries) =>
        queries.all<FinishOutcome>(
          'SELECT * FROM finish_submissions(?, ?, ?, ?, ?, ?)',
          ...[json(batch), parts.blob.bytes(), jobId, resultTtlMs, maxStoreBytes, clients],
        ),
      );
    },
    earlier: ({ key, request }) => db.call('earlier', key, request),
    get: async (id) => {
      const [row] = await db.prepared<StoredFields>(`SELECT ${FIELDS} FROM records WHERE id = ? AND ${UNEXPIRED}`, id);
      return row && toSubmission(row);
    },
    read: ({ id }, part) => readPieces(db, id, part),
    list: async (owner, offset, limit) => {
      const source = `FROM records WHERE api = 'judge0' AND owner = $1 AND ${UNEXPIRED}`;
      const [page] = await db.all<{ ids: string[]; total: number }>(
        `SELECT ARRAY(SELECT id ${source} ORDER BY number DESC LIMIT $2 OFFSET $3) AS ids, (SELECT count(*) ${source}) AS total`,
        ...[owner, limit, offset],
      );
      return page;
    },
    remove: async (id) => {
      await db.call('remove_submission', id);
    },
  };
}
