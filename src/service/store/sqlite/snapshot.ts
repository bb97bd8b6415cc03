import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Libsql from 'libsql';
import { StartError } from '../../system/start-error.js';
import { DATABASE_FILE } from './database.js';

export const hasDatabase = (directory: string): boolean => existsSync(join(directory, DATABASE_FILE));

/**
 * Copies a folder's database as it is at one moment, in whatever format it has, while other processes go on writing.
 * SQLite's backup API would start over at each of their writes.
 * @throws StartError
 */
export function snapshot(from: string, to: string): void {
  const partial = join(to, `${DATABASE_FILE}.partial`);
  let source: Libsql.Database | undefined;
  try {
    mkdirSync(to, { recursive: true, mode: 0o700 });
    rmSync(partial, { force: true });
    source = new Libsql(join(from, DATABASE_FILE));
    source.exec('PRAGMA busy_timeout = 10000');
    source.prepare('VACUUM INTO ?').run([partial]);
    const file = openSync(partial, 'r+');
    fsyncSync(file);
    closeSync(file);
    renameSync(partial, join(to, DATABASE_FILE));
  } catch (error) {
    if (source) rmSync(partial, { force: true });
    throw new StartError(`The database in ${from} cannot be copied to ${to}: ${(error as Error).message}`);
  } finally {
    source?.close();
  }
}
