import { type Described, oneStep, type Undescribed, UPGRADE_STEP } from '../upgrade.js';
import type { Database } from './database.js';

/** Gives the submissions of earlier formats their problem and their verdict, newest first. A step may be done twice. */
export class FormatTwo {
  constructor(private readonly db: Database) {}

  /** The next submissions to describe. When none is left, the upgrade is over. */
  next(): { number: number; parts: Undescribed }[] {
    const { db } = this;
    const below = db.one<{ below: number }>('SELECT below FROM undescribed')?.below;
    if (below === undefined) return [];
    const rows = db.all<{ number: number; edition: string | null; bytes: number }>(
      `SELECT number, edition, job_bytes + result_bytes AS bytes FROM records
       WHERE number < ? AND +api = 'v1' ORDER BY number DESC LIMIT ?`,
      ...[below, UPGRADE_STEP.count],
    );
    if (rows.length === 0) db.run('DELETE FROM undescribed');
    return oneStep(rows).map(({ number, edition }) => {
      const part = (name: string): Uint8Array | undefined =>
        db.bytes('SELECT bytes FROM sealed_parts WHERE number = ? AND name = ?', number, name);
      return { number, parts: { problemJob: edition ? part('job') : undefined, result: part('result') } };
    });
  }

  describe(step: (Described & { number: number })[]): void {
    for (const { number, problem = null, verdict = null } of step)
      this.db.run(
        'UPDATE records SET problem = ?, verdict = coalesce(verdict, ?) WHERE number = ?',
        problem,
        verdict,
        number,
      );
    this.db.run('UPDATE undescribed SET below = min(below, ?)', step[step.length - 1].number);
  }
}
