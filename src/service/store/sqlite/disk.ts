import { existsSync, readFileSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Database } from './database.js';
import { RESERVE_BYTES, type Reserve } from './reserve.js';

const MIB = 1024 * 1024;
/** Left free, in the file and for its log each, for deletes and changes of state. */
const MARGIN_BYTES = MIB / 2;
/** With less room than this the log is kept short, at the cost of a checkpoint after each commit. */
const TIGHT_BYTES = 32 * MIB;
const LIMITS_FILE = '/proc/self/limits';
const HAS_LIMITS_FILE = existsSync(LIMITS_FILE);

interface Room {
  /** What more the database can hold. */
  bytes: number;
  /** What one commit can write. It goes to the log first, so for a moment it is on the disk twice. */
  commitBytes: number;
}

/**
 * Knows how much the database can still take. A commit that fits the log but not the file could never be copied there,
 * so the log would grow until nothing could be written, not even a delete. Such a commit must not be made.
 */
export class Disk {
  private room: Room | undefined;
  private isTight = false;
  private readonly pageBytes: number;

  constructor(
    private readonly db: Database,
    private readonly file: string,
    private readonly reserve: Reserve,
  ) {
    this.pageBytes = db.pragma('page_size');
  }

  get roomBytes(): number {
    this.room ??= this.measure();
    return this.room.bytes;
  }

  /** Returns whether the transaction under way can write so much more, and counts it if so. */
  take(bytes: number): boolean {
    this.room ??= this.measure();
    if (bytes > Math.min(this.room.bytes, this.room.commitBytes)) return false;
    this.room.bytes -= bytes;
    this.room.commitBytes -= bytes;
    return true;
  }

  /** To be called after each transaction, whether it was committed or not. */
  settle(): void {
    const hasGrown = this.room !== undefined && this.unwrittenBytes() > RESERVE_BYTES / 4;
    this.room = undefined;
    if (this.isTight || hasGrown) this.tryCheckpoint();
  }

  /** Keeps the reserve while the disk has room, and gives it up once it has none. */
  tendReserve(): void {
    const freeBytes = this.freeBytes();
    if (freeBytes < 2 * MARGIN_BYTES) this.makeRoom();
    else if (freeBytes > 3 * RESERVE_BYTES) this.reserve.keep();
  }

  /** For after a write has failed. */
  makeRoom(): void {
    this.reserve.giveUp();
    this.isTight = true;
    this.tryCheckpoint();
  }

  private measure(): Room {
    const { db, pageBytes } = this;
    const unusedBytes = db.pragma('freelist_count') * pageBytes;
    const limitBytes = fileSizeLimit();
    const freeBytes = this.freeBytes() - this.unwrittenBytes();
    const logBytes = statSync(`${this.file}-wal`, { throwIfNoEntry: false })?.size ?? 0;
    const growthBytes = Math.min(freeBytes - MARGIN_BYTES, limitBytes - db.pragma('page_count') * pageBytes);
    const forLogBytes = Math.min(freeBytes + logBytes, (freeBytes + logBytes + unusedBytes) / 2, limitBytes);
    this.isTight = Math.min(growthBytes, forLogBytes) < TIGHT_BYTES;
    return { bytes: unusedBytes + Math.max(growthBytes, 0) - MARGIN_BYTES, commitBytes: forLogBytes - MARGIN_BYTES };
  }

  private freeBytes(): number {
    const { bavail, bsize } = statfsSync(dirname(this.file));
    return bavail * bsize;
  }

  /** New pages that are only in the log so far. */
  private unwrittenBytes(): number {
    return Math.max(this.db.pragma('page_count') * this.pageBytes - statSync(this.file).size, 0);
  }

  private tryCheckpoint(): void {
    try {
      this.db.checkpoint();
    } catch {
      // The log keeps what could not be copied, and the next write reports the cause.
    }
  }
}

/** What `ulimit -f` allows. */
function fileSizeLimit(): number {
  const limit = HAS_LIMITS_FILE && /^Max file size +(\d+)/m.exec(readFileSync(LIMITS_FILE, 'latin1'));
  return limit ? Number(limit[1]) : Number.POSITIVE_INFINITY;
}
