import { randomBytes } from 'node:crypto';
import { existsSync, rmSync, writeFileSync } from 'node:fs';

export const RESERVE_BYTES = 4 * 1024 * 1024;

/**
 * A file that only takes up room. In SQLite a delete is a write too, so when something else has filled the disk, giving
 * this up is what lets the store delete, and end the submissions that it has taken.
 */
export class Reserve {
  constructor(private readonly file: string) {}

  keep(): void {
    if (existsSync(this.file)) return;
    try {
      // Random, because some file systems would not store zeros.
      writeFileSync(this.file, randomBytes(RESERVE_BYTES));
    } catch {
      this.giveUp();
    }
  }

  giveUp(): void {
    rmSync(this.file, { force: true });
  }
}
