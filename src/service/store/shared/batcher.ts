interface Pending<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** As many ids as this fit in one notification of PostgreSQL's. */
const MOST_ITEMS = 64;
const MOST_BYTES = 1024 * 1024;

/** Does calls in batches, one at a time. Calls gather while a batch is under way, so batches grow with the load. */
export class Batcher<Item, Result> {
  private readonly pending: Pending<Item, Result>[] = [];
  private sending: Promise<void> | undefined;

  constructor(
    private readonly perform: (items: Item[]) => Promise<Result[]>,
    private readonly bytesOf: (item: Item) => number,
  ) {}

  run(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.pending.push({ item, resolve, reject });
      this.sending ??= this.send();
    });
  }

  private async send(): Promise<void> {
    const { pending } = this;
    do {
      await new Promise(setImmediate);
      let count = 0;
      for (let bytes = 0; count < Math.min(pending.length, MOST_ITEMS) && bytes < MOST_BYTES; count++)
        bytes += this.bytesOf(pending[count].item);
      const batch = pending.splice(0, count);
      try {
        const results = await this.perform(batch.map(({ item }) => item));
        for (const [index, { resolve }] of batch.entries()) resolve(results[index]);
      } catch (error) {
        // Those behind would each wait as long again for a database that does not answer.
        for (const { reject } of [...batch, ...pending.splice(0)]) reject(error);
      }
    } while (pending.length > 0);
    this.sending = undefined;
  }
}
