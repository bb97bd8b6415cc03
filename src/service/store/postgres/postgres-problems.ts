import { bytesIn } from '../../bytes/movable.js';
import type { NoRoom, ProblemStore, StoredProblem, Upload } from '../problem-store.js';
import { RECORD_BYTES, type StoreOptions } from '../store.js';
import type { Database } from './database.js';
import { readPieces, writePieces } from './pieces.js';

export function postgresProblems(db: Database, options: StoreOptions): ProblemStore {
  const { problemQuotaBytes: quota, maxStoreBytes: capacity, clients } = options;
  const withBounds = (upload: Upload): string => JSON.stringify({ ...upload, quota, capacity, clients });
  const text = async (sql: string, ...parameters: string[]): Promise<string | undefined> =>
    (await db.all<{ text: string | null }>(sql, ...parameters))[0]?.text ?? undefined;
  return {
    stage: async (upload, files, isFirst, holdMs) => {
      const noRoom = await db.call<NoRoom>('stage_upload', withBounds(upload), bytesIn(files), isFirst, holdMs);
      const values = files.map(({ number, bytes }) => ({ holder: upload.revision, name: String(number), bytes }));
      if (!noRoom) await writePieces(db, values);
      return noRoom;
    },
    publish: async (upload, summary, rules) => {
      const bytes = RECORD_BYTES + summary.length + rules.length;
      return (await db.call('publish_upload', withBounds(upload), bytes, summary, rules)) as
        | NoRoom
        | 'created'
        | 'replaced';
    },
    summary: (owner, id) => text('SELECT summary AS text FROM editions WHERE owner = ? AND id = ?', owner, id),
    list: (...page) =>
      db.all('SELECT id, summary FROM editions WHERE owner = ? AND id > ? ORDER BY id LIMIT ?', ...page),
    remove: async (owner, id) => (await db.call<boolean>('remove_problem', owner, id)) === true,
    hold: async (...hold) =>
      (
        await db.all<StoredProblem>('SELECT edition AS revision, summary, rules FROM hold_problem(?, ?, ?, ?)', ...hold)
      )[0],
    release: (revision, holder) => db.call('release_hold', revision, holder),
    rules: (revision) => text('SELECT rules AS text FROM editions WHERE edition = ?', revision),
    file: (revision, number) => readPieces(db, revision, String(number)),
  };
}
