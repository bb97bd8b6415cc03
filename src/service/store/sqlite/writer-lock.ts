import Libsql from 'libsql';

/**
 * Lets one process at a time write to the database or copy its log, by an exclusive lock on an empty database. SQLite's
 * own lock covers only the writing. Before version 3.51.3, a checkpoint beside another process's commit can lose that commit.
 */
export class WriterLock {
  private readonly connection: Libsql.Database;

  constructor(file: string) {
    this.connection = new Libsql(file);
  }

  /** Throws `SQLITE_BUSY` if another process keeps the lock for longer than `waitMs`. */
  holding<T>(waitMs: number, work: () => T): T {
    // Without a journal, nothing is ever written to the file.
    this.connection.exec(`PRAGMA busy_timeout = ${waitMs}; PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE`);
    try {
      return work();
    } finally {
      this.connection.exec('ROLLBACK');
    }
  }

  close(): void {
    this.connection.close();
  }
}
