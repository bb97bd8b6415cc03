import type { StoredProblem, Upload } from './problem-store.js';
import type { AllRows } from './search-sql.js';
import { FIELDS, type StoredFields, toSubmission } from './stored-fields.js';
import type { Idempotency, Submission } from './submission-store.js';

export interface ArchivedRevision extends StoredProblem, Pick<Upload, 'owner' | 'client'> {
  /** Missing once it has been replaced or deleted, while submissions still wait for it. */
  id?: string;
  fileNumbers: number[];
}

export interface ArchivedSubmission {
  submission: Submission;
  unpackedBytes: number;
  expiresAtMs?: number;
  idempotency?: Idempotency;
}

/** All that a store holds, for a copy. The parts and the files are read as usual. */
export interface Archive {
  /** Without uploads that are under way. */
  revisions(): AsyncIterable<ArchivedRevision>;
  /** Oldest first. */
  submissions(): AsyncIterable<ArchivedSubmission>;
}

export const ARCHIVE_FIELDS = [...FIELDS, 'backlog_bytes', 'expires_at', 'idempotency_key', 'request_hash'] as const;
export type ArchiveFields = StoredFields & Record<(typeof ARCHIVE_FIELDS)[number], string | number | null>;
export const ARCHIVED_AT_ONCE = 200;

export function toArchived(fields: ArchiveFields): ArchivedSubmission {
  const { backlog_bytes, expires_at, idempotency_key: key, request_hash: request } = fields;
  return {
    submission: toSubmission(fields),
    unpackedBytes: Number(backlog_bytes),
    expiresAtMs: expires_at ? Number(expires_at) : undefined,
    idempotency: key ? { key: String(key), request: String(request) } : undefined,
  };
}

/** For SQLite and PostgreSQL, which differ only in the query for a revision's file numbers. */
export function sqlArchive(all: AllRows, fileNumbersSql: string): Archive {
  return {
    async *revisions() {
      const rows = await all<{ edition: string }>('SELECT edition FROM editions WHERE rules IS NOT NULL');
      for (const { edition } of rows) {
        const [found] = await all<ArchivedRevision>(
          'SELECT edition AS revision, owner, client, id, summary, rules FROM editions WHERE edition = ?',
          edition,
        );
        const files = await all<{ number: number }>(fileNumbersSql, edition);
        if (found) yield { ...found, id: found.id ?? undefined, fileNumbers: files.map(({ number }) => number) };
      }
    },
    async *submissions() {
      for (let after: number | undefined = 0; after !== undefined; ) {
        const rows: (ArchiveFields & { number: number })[] = await all(
          `SELECT number, ${ARCHIVE_FIELDS} FROM records WHERE number > ? ORDER BY number LIMIT ${ARCHIVED_AT_ONCE}`,
          after,
        );
        yield* rows.map(toArchived);
        after = rows.at(-1)?.number;
      }
    },
  };
}
