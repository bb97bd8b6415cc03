import Libsql from 'libsql';
import { asBuffer } from '../../bytes/bytes.js';
import { bytesIn } from '../../bytes/movable.js';
import { FORMAT_VERSION, newerFormatMessage } from '../stored-fields.js';
import { TO_FORMAT_THREE, TO_FORMAT_TWO } from './schema.js';
import { WriterLock } from './writer-lock.js';

export const DATABASE_FILE = 'submissions.db';
const MAX_IDLE_LOG_BYTES = 16 * 1024 * 1024;
const BUSY_TIMEOUT_MS = 2000;
/** Another process may be indexing a large store for a new format. */
const OPENING_TIMEOUT_MS = 10 * 60_000;
const MAX_KEPT_BYTES = 1024 * 1024;

type Parameter = string | number | null | Uint8Array;

/** An SQLite connection that keeps its prepared statements. */
export class Database {
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement>();
  private writer: WriterLock | undefined;

  constructor(file: string) {
    this.connection = new Libsql(file);
    try {
      this.connection.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
      this.requireKnownFormat(file);
      this.writer = new WriterLock(`${file}-writer`);
      this.writer.holding(OPENING_TIMEOUT_MS, () => {
        const version = this.requireKnownFormat(file);
        this.connection.exec(
          `PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = ${MAX_IDLE_LOG_BYTES}; PRAGMA foreign_keys = ON`,
        );
        if (version < FORMAT_VERSION)
          this.commit(true, () => this.connection.exec((version < 2 ? TO_FORMAT_TWO : '') + TO_FORMAT_THREE));
      });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Every commit survives the death of the process. A durable one also survives a loss of power. */
  transaction<T>(isDurable: boolean, work: () => T): T {
    return this.writing(() => this.commit(isDurable, work));
  }

  /** Copies the log into the file, so that the next commit can write the log from its start again. */
  checkpoint(): void {
    this.writing(() => this.connection.exec('PRAGMA wal_checkpoint(PASSIVE)'));
  }

  pragma(name: 'user_version' | 'page_size' | 'page_count' | 'freelist_count'): number {
    return this.all<Record<string, number>>(`PRAGMA ${name}`)[0][name];
  }

  /** The bytes in the one column of the one row that the query gives. */
  bytes(sql: string, ...parameters: Parameter[]): Uint8Array | undefined {
    return this.one<{ bytes: Uint8Array }>(sql, ...parameters)?.bytes;
  }

  run(sql: string, ...parameters: Parameter[]): number {
    const bound = parameters.map((value) => (value instanceof Uint8Array ? asBuffer(value) : value));
    const { lastInsertRowid } = this.statement(sql).run(bound);
    // A statement keeps a copy of what was last bound to it.
    if (bytesIn(parameters) > MAX_KEPT_BYTES) this.statements.delete(sql);
    return Number(lastInsertRowid);
  }

  /** Returns the new row's number. */
  insert(table: string, row: Record<string, Parameter>): number {
    const columns = Object.keys(row);
    return this.run(`INSERT INTO ${table} (${columns}) VALUES (${columns.map(() => '?')})`, ...Object.values(row));
  }

  one<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return this.statement(sql).get(parameters) as Row | undefined;
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.statement(sql).all(parameters) as Row[];
  }

  close(): void {
    this.connection.close();
    this.writer?.close();
  }

  private requireKnownFormat(file: string): number {
    const version = this.pragma('user_version');
    if (version > FORMAT_VERSION) throw new Error(newerFormatMessage(file, version));
    return version;
  }

  private writing<T>(work: () => T): T {
    return (this.writer as WriterLock).holding(BUSY_TIMEOUT_MS, work);
  }

  private commit<T>(isDurable: boolean, work: () => T): T {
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

  private statement(sql: string): Libsql.Statement {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
