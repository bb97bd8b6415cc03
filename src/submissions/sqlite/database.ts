import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Libsql from 'libsql';
import { FORMAT_VERSION, newerFormatMessage } from '../stored-fields.js';

const SCHEMA = `
  CREATE TABLE submissions (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    owner TEXT NOT NULL,
    api TEXT NOT NULL,
    state TEXT NOT NULL DEFAULT 'queued',
    starts INTEGER NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL,
    finished_at INTEGER,
    expires_at INTEGER,
    error TEXT,
    callback TEXT,
    idempotency_key TEXT,
    request_hash TEXT,
    job_bytes INTEGER NOT NULL,
    context_bytes INTEGER NOT NULL,
    result_bytes INTEGER NOT NULL DEFAULT 0
  );
  CREATE UNIQUE INDEX by_idempotency_key ON submissions (idempotency_key) WHERE idempotency_key IS NOT NULL;
  CREATE INDEX by_expiry ON submissions (expires_at) WHERE expires_at IS NOT NULL;
  CREATE INDEX by_owner ON submissions (owner, number) WHERE api = 'judge0';

  -- Apart from the submissions, so that a change of state does not rewrite megabytes.
  CREATE TABLE parts (
    number INTEGER NOT NULL REFERENCES submissions ON DELETE CASCADE,
    name TEXT NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (number, name)
  );

  -- Claiming an item moves due_at to the end of its lease.
  CREATE TABLE queue_items (
    number INTEGER NOT NULL REFERENCES submissions ON DELETE CASCADE,
    queue TEXT NOT NULL,
    due_at INTEGER NOT NULL,
    PRIMARY KEY (number, queue)
  ) WITHOUT ROWID;
  CREATE INDEX by_due_time ON queue_items (queue, due_at, number);

  CREATE TABLE backlog (count INTEGER NOT NULL, bytes INTEGER NOT NULL);
  INSERT INTO backlog VALUES (0, 0);

  PRAGMA user_version = ${FORMAT_VERSION};
`;

const MAX_IDLE_LOG_BYTES = 16 * 1024 * 1024;
const BUSY_TIMEOUT_MS = 2000;

type Parameter = string | number | null | Uint8Array;

/** An SQLite connection that keeps its prepared statements. */
export class Database {
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement>();

  constructor(file: string) {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    this.connection = new Libsql(file);
    this.connection.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    const version = (): number => this.one<{ user_version: number }>('PRAGMA user_version')?.user_version ?? 0;
    if (version() > FORMAT_VERSION) throw new Error(newerFormatMessage(file, version()));
    this.connection.exec(
      `PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = ${MAX_IDLE_LOG_BYTES}; PRAGMA foreign_keys = ON`,
    );
    if (version() === 0) this.transaction(true, () => version() === 0 && this.connection.exec(SCHEMA));
  }

  /** Every commit survives the death of the process. A durable one also survives a loss of power. */
  transaction<T>(isDurable: boolean, work: () => T): T {
    this.connection.exec(`PRAGMA synchronous = ${isDurable ? 'FULL' : 'NORMAL'}; BEGIN IMMEDIATE`);
    try {
      const result = work();
      this.connection.exec('COMMIT');
      return result;
    } catch (error) {
      // A statement that failed is left in an unknown state, and a full disk may have ended the transaction already.
      this.statements.clear();
      if (this.connection.inTransaction) this.connection.exec('ROLLBACK');
      throw error;
    }
  }

  run(sql: string, ...parameters: Parameter[]): void {
    this.statement(sql).run(parameters);
  }

  one<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return this.statement(sql).get(parameters) as Row | undefined;
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.statement(sql).all(parameters) as Row[];
  }

  close(): void {
    this.connection.close();
  }

  private statement(sql: string): Libsql.Statement {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
