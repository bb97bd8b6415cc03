import { oneStep, UPGRADE_STEP, type Upgrader } from '../upgrade.js';
import { PREFIX, recordKey } from './keys.js';
import { type Link, owned, Script } from './link.js';
import { namesAfter, sortedIds } from './redis-archive.js';

// Format 2 has the same records, without a number. Their queue is in `line:<queue>:<client>`, `lines:<queue>` and
// `leases:<queue>`, and the counter `places` gives each its `place`.

/** Each entry's job has the submission's id, and is added when the lane is first tended. */
const MOVE = new Script(
  'id, problem, verdict',
  `local client, callback, oldNumber = unpack(redis.call('HMGET', record(id), 'client', 'callback', 'number'))
  if not client or oldNumber then return end
  allowWhenFull()
  local number = redis.call('INCR', prefix .. 'numbers')
  redis.call('HDEL', record(id), 'place', 'starts')
  redis.call('HSET', record(id), 'number', number, 'priority', 1)
  if problem ~= '' then redis.call('HSET', record(id), 'problem', problem) end
  if verdict ~= '' then redis.call('HSET', record(id), 'verdict', verdict) end
  for _, index in ipairs(indexesOf(id)) do redis.call('ZADD', index, number, id) end
  if isOpen(id) then
    setState(id, 'queued')
    enqueue('runs', id, client, 1, id)
  elseif isPending(callback or '') then
    local dueAt = redis.call('ZSCORE', prefix .. 'line:callbacks:' .. client, id) or now
    enqueueCallback(id, client, id, dueAt, hasAttempts(callback))
  end`,
);

/** Oldest first, so that numbers and lanes keep the order, however many processes do this at once. */
export async function upgradeFormatTwo(link: Link, { describe, onProgress }: Upgrader): Promise<void> {
  const { redis } = link;
  const ids = await sortedIds(redis, ['number', 'created_at', 'place'], ([number, createdAt, place]) =>
    number ? undefined : [Number(createdAt), Number(place)],
  );
  for (let moved = 0; moved < ids.length; ) {
    const sized = ids.slice(moved, moved + UPGRADE_STEP.count).map(async (id) => {
      const [api, revision, ...sizes] = await redis.hmget(recordKey(id), 'api', 'edition', 'job_bytes', 'result_bytes');
      return { id, api, revision, bytes: Number(sizes[0]) + Number(sizes[1]) };
    });
    const described = oneStep(await Promise.all(sized)).map(async ({ id, api, revision }) => {
      const part = async (name: string) => owned(await redis.hgetBuffer(recordKey(id), name));
      const parts = api === 'v1' && {
        problemJob: revision ? await part('job') : undefined,
        result: await part('result'),
      };
      return { id, ...describe(parts || {}) };
    });
    const step = await Promise.all(described);
    await Promise.all(step.map(({ id, problem = '', verdict = '' }) => link.run(MOVE, id, problem, verdict)));
    moved += step.length;
    onProgress(moved);
  }
  for (const start of ['line:', 'lines:', 'leases:'].map((name) => PREFIX + name))
    for await (const names of namesAfter(redis, start))
      if (names.length > 0) await redis.unlink(names.map((name) => start + name));
}
