import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { StoreOptions } from '../store.js';
import { ActivityTable } from './activity-table.js';
import { DATABASE_FILE, Database } from './database.js';
import { Disk } from './disk.js';
import { FormatOne } from './format-one.js';
import { FormatTwo } from './format-two.js';
import { LivenessLock } from './liveness-lock.js';
import { ProblemTable } from './problem-table.js';
import { QueueTable } from './queue-table.js';
import { Reserve } from './reserve.js';
import { SubmissionTable } from './submission-table.js';
import { UsageTable } from './usage-table.js';

/** The store's operations in SQL. They run on the database's own thread. */
export interface Tables {
  submissions: SubmissionTable;
  queues: QueueTable;
  problems: ProblemTable;
  usage: UsageTable;
  activity: ActivityTable;
  formatOne: FormatOne;
  formatTwo: FormatTwo;
  disk: Disk;
  db: Pick<Database, 'all'>;
}

export interface OpenTables {
  tables: Tables;
  db: Database;
  liveness: LivenessLock;
}

/** Whether SQLite failed for want of room. Under a limit on file size, it reports an I/O error. */
export function isDiskError(error: unknown): boolean {
  return /^SQLITE_(FULL|IOERR)/.test((error as { code?: string }).code ?? '');
}

export function openTables(directory: string, options: StoreOptions): OpenTables {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  const file = join(directory, DATABASE_FILE);
  const reserve = new Reserve(join(directory, 'reserve'));
  let db: Database;
  try {
    db = new Database(file);
  } catch (error) {
    if (!isDiskError(error)) throw error;
    reserve.giveUp();
    db = new Database(file);
  }
  const disk = new Disk(db, file, reserve);
  const usage = new UsageTable(db, disk, options);
  const queues = new QueueTable(db, options.leaseMs);
  const problems = new ProblemTable(db, usage, options.problemQuotaBytes);
  const activity = new ActivityTable(db, usage);
  const submissions = new SubmissionTable(db, usage, queues, problems, activity, options.resultTtlMs);
  const formatOne = new FormatOne(db, usage, queues, submissions);
  const liveness = new LivenessLock(join(directory, 'presence'));
  const formatTwo = new FormatTwo(db);
  return {
    db,
    liveness,
    tables: { submissions, queues, problems, usage, activity, formatOne, formatTwo, disk, db },
  };
}
