import type { Redis } from 'ioredis';
import { ARCHIVE_FIELDS, ARCHIVED_AT_ONCE, type Archive, type ArchiveFields, toArchived } from '../archive.js';
import { PREFIX, recordKey } from './keys.js';
import type { Link } from './link.js';

/** What follows `start` in the keys that begin with it, in pages. A name can come twice. */
export async function* namesAfter(redis: Redis, start: string): AsyncGenerator<string[]> {
  for await (const keys of redis.scanStream({ match: `${start}*`, count: 1000 }))
    yield (keys as string[]).map((key) => key.slice(start.length));
}

/** The ids of the records for which `orderOf` gives something, sorted by that. It gets the values of `fields`. */
export async function sortedIds(
  redis: Redis,
  fields: string[],
  orderOf: (values: (string | null)[]) => [first: number, then: number] | undefined,
): Promise<string[]> {
  const orders = new Map<string, [number, number]>();
  for await (const ids of namesAfter(redis, recordKey(''))) {
    const values = await Promise.all(ids.map((id) => redis.hmget(recordKey(id), ...fields)));
    for (const [index, order] of values.map(orderOf).entries()) if (order) orders.set(ids[index], order);
  }
  return [...orders].sort(([, a], [, b]) => a[0] - b[0] || a[1] - b[1]).map(([id]) => id);
}

export function redisArchive(link: Link): Archive {
  return {
    async *revisions() {
      const redis = await link.ready();
      // A revision does not say whose it is, and one that no id names needs no owner.
      const found = new Map<string, { owner: string; id?: string }>();
      for (const revision of await redis.smembers(`${PREFIX}unnamed`)) found.set(revision, { owner: '' });
      for await (const owners of namesAfter(redis, `${PREFIX}problems:`))
        for (const owner of owners)
          for (const [id, revision] of Object.entries(await redis.hgetall(`${PREFIX}problems:${owner}`)))
            found.set(revision, { owner, id });
      for (const [revision, name] of found) {
        const [client, summary, rules] = await redis.hmget(
          `${PREFIX}edition:${revision}`,
          'client',
          'summary',
          'rules',
        );
        const fileNumbers = (await redis.hkeys(`${PREFIX}files:${revision}`)).map(Number);
        if (client && summary && rules) yield { ...name, revision, client, summary, rules, fileNumbers };
      }
    },
    async *submissions() {
      const redis = await link.ready();
      const ids = await sortedIds(redis, ['number'], ([number]) => (number ? [Number(number), 0] : undefined));
      for (let at = 0; at < ids.length; at += ARCHIVED_AT_ONCE) {
        const reads = ids.slice(at, at + ARCHIVED_AT_ONCE).map((id) => redis.hmget(recordKey(id), ...ARCHIVE_FIELDS));
        for (const values of await Promise.all(reads)) {
          const fields = Object.fromEntries(ARCHIVE_FIELDS.map((name, index) => [name, values[index]]));
          if (fields.id) yield toArchived(fields as ArchiveFields);
        }
      }
    },
  };
}
