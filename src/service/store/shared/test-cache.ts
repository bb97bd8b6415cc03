import { LRUCache } from 'lru-cache';
import type { ProblemStore } from '../problem-store.js';

/** What an entry takes beside its bytes. */
const ENTRY_BYTES = 256;

/** Keeps the files that were read last, up to `maxBytes`. A revision's files never change, so none goes stale. */
export function withTestCache(problems: ProblemStore, maxBytes: number): ProblemStore {
  if (maxBytes < ENTRY_BYTES) return problems;
  const cache = new LRUCache<string, Uint8Array>({
    maxSize: maxBytes,
    sizeCalculation: ({ length }) => length + ENTRY_BYTES,
  });
  // Each reader gets bytes of its own, since a task loses its bytes to its thread.
  const file = async (revision: string, number: number): Promise<Uint8Array | undefined> => {
    const key = `${revision} ${number}`;
    const cached = cache.get(key);
    if (cached) return cached.slice();
    const bytes = await problems.file(revision, number);
    // One large file must not push all the others out.
    if (bytes && bytes.length <= maxBytes / 4) cache.set(key, bytes.slice());
    return bytes;
  };
  return { ...problems, file };
}
