import type { Term, Window } from './search.js';
import { FIELDS } from './stored-fields.js';

// The queries of a `SearchIndex`. SQLite and PostgreSQL have the same tables and indexes for it.

export type Query = [sql: string, ...parameters: (string | number)[]];

export function extentQuery(window: Window): Query {
  const [entries, ...parameters] = entriesOf(window);
  return [`SELECT count(*) AS size, coalesce(min(entry), 0) AS oldest FROM (${entries}) AS entries`, ...parameters];
}

export function matchesQuery(window: Window, limit: number, nowMs: number): Query {
  const [matches, ...parameters] = matchesOf(window, nowMs);
  return [`SELECT number, ${FIELDS} FROM ${matches} ORDER BY entry DESC LIMIT ?`, ...parameters, limit];
}

export function tallyQuery(window: Window, nowMs: number): Query {
  const [matches, ...parameters] = matchesOf(window, nowMs);
  return [`SELECT state, count(*) AS count FROM ${matches} GROUP BY state`, ...parameters];
}

function entriesOf({ owner, terms: [{ field, value }], before, most }: Window): Query {
  const table = field === 'label' ? 'labels WHERE' : "records WHERE api = 'v1' AND";
  const [condition, ...values] = field === 'all' ? [''] : [`AND ${field} = ?`, value];
  return [
    `SELECT number AS entry FROM ${table} owner = ? ${condition} AND number < ? ORDER BY number DESC LIMIT ?`,
    ...[owner, ...values, before, most],
  ];
}

function matchesOf(window: Window, nowMs: number): Query {
  const [entries, ...parameters] = entriesOf(window);
  const others = window.terms.slice(1).filter(({ field }) => field !== 'all');
  const conditions = ['number = entry', '(expires_at IS NULL OR expires_at > ?)', ...others.map(conditionOf)];
  return [
    `(${entries}) AS entries CROSS JOIN records WHERE ${conditions.join(' AND ')}`,
    ...[...parameters, nowMs, ...others.map(({ value }) => value)],
  ];
}

function conditionOf({ field }: Term): string {
  return field === 'label' ? 'EXISTS (SELECT 1 FROM labels WHERE labels.number = entry AND label = ?)' : `${field} = ?`;
}
