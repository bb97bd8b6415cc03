import { PRIORITIES } from '../system/priority.js';
import type { Api, State, Submission } from './submission-store.js';

/** The version of all that is stored: tables, Redis keys, and what is sealed in them. A change needs a migration. */
export const FORMAT_VERSION = 3;

/** The columns of the SQL tables, and the fields of the Redis hash, that make a `Submission`. */
export const FIELDS = [
  'id',
  'owner',
  'client',
  'api',
  'state',
  'created_at',
  'finished_at',
  'error',
  'callback',
  'edition',
  'context',
  'summary',
  'is_dropped',
  'job_bytes',
  'result_bytes',
  'priority',
  'labels',
  'problem',
  'verdict',
  'progress',
] as const;

export type StoredFields = Record<(typeof FIELDS)[number], string | number | null>;

export function toSubmission(fields: StoredFields): Submission {
  return {
    id: String(fields.id),
    owner: String(fields.owner),
    client: String(fields.client),
    api: fields.api as Api,
    state: fields.state as State,
    priority: PRIORITIES[Number(fields.priority)],
    labels: fields.labels ? JSON.parse(String(fields.labels)) : undefined,
    problem: fields.problem ? String(fields.problem) : undefined,
    verdict: fields.verdict ? String(fields.verdict) : undefined,
    progress: fields.progress ? JSON.parse(String(fields.progress)) : undefined,
    createdAtMs: Number(fields.created_at),
    finishedAtMs: fields.finished_at ? Number(fields.finished_at) : undefined,
    error: fields.error ? JSON.parse(String(fields.error)) : undefined,
    callback: fields.callback ? JSON.parse(String(fields.callback)) : undefined,
    revision: fields.edition ? String(fields.edition) : undefined,
    context: String(fields.context ?? ''),
    summary: String(fields.summary ?? ''),
    isOutputDropped: Number(fields.is_dropped) === 1,
    partBytes: { job: Number(fields.job_bytes), result: Number(fields.result_bytes) },
  };
}

export function newerFormatMessage(where: string, version: number | string): string {
  return (
    `${where} holds submissions in format ${version}, and this version of Tapehead reads up to format ${FORMAT_VERSION}. ` +
    'Nothing was changed. Upgrade Tapehead, or point it at another place.'
  );
}
