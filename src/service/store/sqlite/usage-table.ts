import { isWithinShare } from '../../system/share.js';
import { ADMITTED_PART, RECORD_BYTES, type StoreOptions, type Usage } from '../store.js';
import type { Database } from './database.js';
import type { Disk } from './disk.js';

type Held = Omit<Usage, 'capacityBytes'>;

const EVERYONE = '';
const NOTHING: Held = { backlog: 0, backlogBytes: 0, storedBytes: 0 };

/** Counts what each client has in the store, and says whether it may have more. */
export class UsageTable {
  /** Changes are added up and written once for each transaction, as most of its calls touch the same two rows. */
  private readonly rows = new Map<string, Held & { isChanged?: true }>();

  constructor(
    private readonly db: Database,
    private readonly disk: Disk,
    private readonly options: StoreOptions,
  ) {}

  totals(): Usage {
    const { backlog, backlogBytes, storedBytes } = this.of(EVERYONE);
    // Each submission that waits is owed the room for a verdict.
    const roomBytes = Math.max(this.disk.roomBytes - backlog * RECORD_BYTES, 0);
    const capacityBytes = Math.min(this.options.maxStoreBytes, storedBytes + roomBytes);
    return { backlog, backlogBytes, storedBytes, capacityBytes };
  }

  backlogHasRoom(client: string, bytes: number): boolean {
    const { maxBacklog, maxBacklogBytes } = this.options;
    return this.fits(client, 'backlog', 1, maxBacklog) && this.fits(client, 'backlogBytes', bytes, maxBacklogBytes);
  }

  /** Returns whether the client may store so much more, and sets the disk's room aside if so. */
  take(client: string, bytes: number, what: 'new work' | 'a result'): boolean {
    const most = this.totals().capacityBytes * (what === 'new work' ? ADMITTED_PART : 1);
    return this.fits(client, 'storedBytes', bytes, most) && this.disk.take(bytes);
  }

  add(client: string, { backlog = 0, backlogBytes = 0, storedBytes = 0 }: Partial<Held>): void {
    for (const row of [this.of(client), this.of(EVERYONE)]) {
      row.backlog += backlog;
      row.backlogBytes += backlogBytes;
      row.storedBytes += storedBytes;
      row.isChanged = true;
    }
  }

  /** To be called last in each transaction. */
  save(): void {
    for (const [client, { backlog, backlogBytes, storedBytes, isChanged }] of this.rows) {
      if (!isChanged) continue;
      if (storedBytes === 0) this.db.run('DELETE FROM usage WHERE client = ?', client);
      else this.db.run('REPLACE INTO usage VALUES (?, ?, ?, ?)', client, backlog, backlogBytes, storedBytes);
    }
  }

  /** To be called after each transaction, since another process may write next. */
  forget(): void {
    this.rows.clear();
  }

  private fits(client: string, what: keyof Held, more: number, most: number): boolean {
    const free = most - this.of(EVERYONE)[what];
    return isWithinShare({ held: this.of(client)[what], more, free, most }, this.options.clients);
  }

  /** Of all clients, if none is given. */
  of(client = EVERYONE): Held & { isChanged?: true } {
    const row = this.rows.get(client) ?? {
      ...NOTHING,
      ...this.db.one<Held>(
        'SELECT backlog, backlog_bytes AS backlogBytes, stored_bytes AS storedBytes FROM usage WHERE client = ?',
        client,
      ),
    };
    this.rows.set(client, row);
    return row;
  }
}
