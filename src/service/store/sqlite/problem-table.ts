import { type NoRoom, type StoredProblem, type TestFile, UPLOAD_LOST, type Upload } from '../problem-store.js';
import { RECORD_BYTES } from '../store.js';
import type { Database } from './database.js';
import type { UsageTable } from './usage-table.js';

const UNUSED = 'id IS NULL AND NOT EXISTS (SELECT 1 FROM holds WHERE edition = editions.edition AND until > ?)';

/** `ProblemStore` in SQL. */
export class ProblemTable {
  constructor(
    private readonly db: Database,
    private readonly usage: UsageTable,
    private readonly quotaBytes: number,
  ) {}

  stage(upload: Upload, files: TestFile[], isFirst: boolean, holdMs: number): NoRoom | undefined {
    const { revision, owner, client } = upload;
    if (isFirst) this.db.insert('editions', { edition: revision, owner, client, bytes: 0 });
    const noRoom = this.grow(
      upload,
      files.reduce((sum, { bytes }) => sum + bytes.length, 0),
    );
    if (noRoom) return noRoom;
    for (const { number, bytes } of files) this.db.insert('test_files', { edition: revision, number, bytes });
    this.holdRevision(revision, revision, Date.now() + holdMs);
    return undefined;
  }

  publish(upload: Upload, summary: string, rules: string): NoRoom | 'created' | 'replaced' {
    const noRoom = this.grow(upload, RECORD_BYTES + summary.length + rules.length);
    if (noRoom) return noRoom;
    const hasReplaced = this.remove(upload.owner, upload.id);
    this.db.run(
      'UPDATE editions SET id = ?, summary = ?, rules = ? WHERE edition = ?',
      upload.id,
      summary,
      rules,
      upload.revision,
    );
    return hasReplaced ? 'replaced' : 'created';
  }

  summary(owner: string, id: string): string | undefined {
    return this.db.one<StoredProblem>('SELECT summary FROM editions WHERE owner = ? AND id = ?', owner, id)?.summary;
  }

  list(owner: string, after: string, limit: number): { id: string; summary: string }[] {
    return this.db.all(
      'SELECT id, summary FROM editions WHERE owner = ? AND id > ? ORDER BY id LIMIT ?',
      owner,
      after,
      limit,
    );
  }

  remove(owner: string, id: string): boolean {
    const row = this.db.one<StoredProblem>(
      'SELECT edition AS revision FROM editions WHERE owner = ? AND id = ?',
      owner,
      id,
    );
    if (!row) return false;
    this.db.run('UPDATE editions SET id = NULL WHERE edition = ?', row.revision);
    this.deleteUnused('AND edition = ?', row.revision);
    return true;
  }

  hold(owner: string, id: string, holder: string, holdMs: number): StoredProblem | undefined {
    const [row] = this.db.all<StoredProblem>(
      'SELECT edition AS revision, summary, rules FROM editions WHERE owner = ? AND id = ?',
      owner,
      id,
    );
    if (row) this.holdRevision(row.revision, holder, Date.now() + holdMs);
    return row;
  }

  /** Throws if the revision has gone. */
  holdRevision(revision: string, holder: string, untilMs: number): void {
    this.db.run('REPLACE INTO holds VALUES (?, ?, ?)', revision, holder, untilMs);
  }

  release(revision: string, holder: string): void {
    this.db.run('DELETE FROM holds WHERE edition = ? AND holder = ?', revision, holder);
    this.deleteUnused('AND edition = ?', revision);
  }

  rules(revision: string): string | undefined {
    return this.db.one<StoredProblem>('SELECT rules FROM editions WHERE edition = ?', revision)?.rules;
  }

  file(revision: string, number: number): Uint8Array | undefined {
    return this.db.bytes('SELECT bytes FROM test_files WHERE edition = ? AND number = ?', revision, number);
  }

  /** Deletes a revision whose holders have died. Returns whether more may be left. */
  sweep(): boolean {
    return this.deleteUnused('');
  }

  private grow({ revision, owner, client, id }: Upload, bytes: number): NoRoom | undefined {
    const { db } = this;
    const own = db.one<{ bytes: number }>('SELECT bytes FROM editions WHERE edition = ?', revision);
    if (!own) throw new Error(UPLOAD_LOST);
    const others = db.one(
      'SELECT total(bytes) AS bytes FROM editions WHERE owner = ? AND id != ?',
      owner,
      id,
    ) as typeof own;
    if (others.bytes + own.bytes + bytes > this.quotaBytes) return 'over_quota';
    if (!this.usage.take(client, bytes, 'new work')) return 'store_full';
    db.run('UPDATE editions SET bytes = bytes + ? WHERE edition = ?', bytes, revision);
    this.usage.add(client, { storedBytes: bytes });
    return undefined;
  }

  private deleteUnused(condition: string, ...values: string[]): boolean {
    const row = this.db.one<{ revision: string; client: string; bytes: number }>(
      `SELECT edition AS revision, client, bytes FROM editions WHERE ${UNUSED} ${condition} LIMIT 1`,
      Date.now(),
      ...values,
    );
    if (!row) return false;
    this.db.run('DELETE FROM editions WHERE edition = ?', row.revision);
    this.usage.add(row.client, { storedBytes: -row.bytes });
    return true;
  }
}
