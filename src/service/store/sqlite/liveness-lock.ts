import Libsql from 'libsql';

/**
 * Tells other processes that this one is alive, by a shared lock on an empty database. The system drops the lock
 * however the process ends.
 */
export class LivenessLock {
  /** Whether no other process had the lock when this one took it. */
  readonly wasAlone: boolean;
  private readonly connection: Libsql.Database;

  constructor(file: string) {
    this.connection = new Libsql(file);
    this.wasAlone = this.succeeds('PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE; ROLLBACK');
    this.succeeds('PRAGMA busy_timeout = 2000; BEGIN; SELECT 1 FROM sqlite_schema');
  }

  close(): void {
    this.succeeds('ROLLBACK');
    this.connection.close();
  }

  private succeeds(sql: string): boolean {
    try {
      this.connection.exec(sql);
      return true;
    } catch {
      return false;
    }
  }
}
