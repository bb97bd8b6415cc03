import type { Document } from '../bytes/document.js';
import type { Runs } from './parts.js';

export interface DoneRuns extends Runs {
  document: Document;
}

const SKIPPED_PER_DOCUMENT = 500;

/** The JSON of a batch of `count` runs in rows of `width`. Each run that is not `done` is skipped, for the `reason`. */
export function* batchAnswer(done: DoneRuns[], count: number, width: number, reason: string): Generator<Document> {
  const skipped = JSON.stringify({ status: 'skipped', message: reason });
  const before = (run: number): string => (run === 0 ? '{"results":[[' : run % width === 0 ? '],[' : ',');
  let next = 0;
  const end = { from: count, to: count, document: undefined };
  for (const { from, to, document } of [...done.toSorted((a, b) => a.from - b.from), end]) {
    while (next < from) {
      const length = Math.min(from - next, SKIPPED_PER_DOCUMENT);
      yield [Array.from({ length }, () => before(next++) + skipped).join('')];
    }
    yield document ? [before(from), ...document] : [']]}'];
    next = to;
  }
}
