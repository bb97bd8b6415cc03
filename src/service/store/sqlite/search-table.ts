import type { Window } from '../search.js';
import { extentQuery, matchesQuery, tallyQuery } from '../search-sql.js';
import { type StoredFields, toSubmission } from '../stored-fields.js';
import type { State, Submission } from '../submission-store.js';
import type { Database } from './database.js';

/** `SearchIndex` in SQL. */
export class SearchTable {
  constructor(private readonly db: Database) {}

  extent(window: Window): { size: number; oldest: number } {
    return this.db.all<{ size: number; oldest: number }>(...extentQuery(window))[0];
  }

  matches(window: Window, limit: number): { number: number; submission: Submission }[] {
    return this.db
      .all<StoredFields & { number: number }>(...matchesQuery(window, limit, Date.now()))
      .map((row) => ({ number: row.number, submission: toSubmission(row) }));
  }

  tally(window: Window): Partial<Record<State, number>> {
    const rows = this.db.all<{ state: State; count: number }>(...tallyQuery(window, Date.now()));
    return Object.fromEntries(rows.map(({ state, count }) => [state, count]));
  }
}
