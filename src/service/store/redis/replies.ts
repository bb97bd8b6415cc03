import type { Entry } from '../shared/records.js';
import { FIELDS, type StoredFields, toSubmission } from '../stored-fields.js';
import type { Submission } from '../submission-store.js';

export type Values = (Buffer | null)[];
export type EntryReply = [id: Buffer, lane: Buffer, job: Buffer, position: number, delayMs: number];

/** For `HMGET` in a script. */
export const FIELD_NAMES = FIELDS.map((name) => `'${name}'`).join(', ');

export function submissionOf(values: Values): Submission {
  const fields = FIELDS.map((name, index) => [name, values[index]?.toString() ?? null]);
  return toSubmission(Object.fromEntries(fields) as StoredFields);
}

export function entryOf([id, lane, job, position, delayMs]: EntryReply): Entry {
  return { id: String(id), lane: String(lane), job: String(job), position, delayMs };
}
