import type { SearchIndex, Term, Window } from './search.js';
import { FIELDS, type StoredFields, toSubmission } from './stored-fields.js';

type Query = [sql: string, ...parameters: (string | number)[]];
export type AllRows = <Row>(...query: Query) => Promise<Row[]>;

/** For SQLite and PostgreSQL, which have the same tables and indexes for it. */
export function sqlSearch(all: AllRows): SearchIndex {
  return {
    extent: async (window) => {
      const [entries, ...parameters] = entriesOf(window);
      const sql = `SELECT count(*) AS size, coalesce(min(entry), 0) AS oldest FROM (${entries}) AS entries`;
      return (await all<{ size: number; oldest: number }>(sql, ...parameters))[0];
    },
    matches: async (window, limit) => {
      const [matches, ...parameters] = matchesOf(window);
      const sql = `SELECT number, ${FIELDS} FROM ${matches} ORDER BY entry DESC LIMIT ?`;
      const rows = await all<StoredFields & { number: number }>(sql, ...parameters, limit);
      return rows.map((row) => ({ number: row.number, submission: toSubmission(row) }));
    },
    tally: async (window) => {
      const [matches, ...parameters] = matchesOf(window);
      const sql = `SELECT state, count(*) AS count FROM ${matches} GROUP BY state`;
      const rows = await all<{ state: string; count: number }>(sql, ...parameters);
      return Object.fromEntries(rows.map(({ state, count }) => [state, count]));
    },
  };
}

function entriesOf({ owner, terms: [{ field, value }], before, most }: Window): Query {
  const table = field === 'label' ? 'labels WHERE' : "records WHERE api = 'v1' AND";
  const [condition, ...values] = field === 'all' ? [''] : [`AND ${field} = ?`, value];
  return [
    `SELECT number AS entry FROM ${table} owner = ? ${condition} AND number < ? ORDER BY number DESC LIMIT ?`,
    ...[owner, ...values, before, most],
  ];
}

function matchesOf(window: Window): Query {
  const [entries, ...parameters] = entriesOf(window);
  const others = window.terms.slice(1).filter(({ field }) => field !== 'all');
  const conditions = ['number = entry', '(expires_at IS NULL OR expires_at > ?)', ...others.map(conditionOf)];
  return [
    `(${entries}) AS entries CROSS JOIN records WHERE ${conditions.join(' AND ')}`,
    ...[...parameters, Date.now(), ...others.map(({ value }) => value)],
  ];
}

function conditionOf({ field }: Term): string {
  return field === 'label' ? 'EXISTS (SELECT 1 FROM labels WHERE labels.number = entry AND label = ?)' : `${field} = ?`;
}
