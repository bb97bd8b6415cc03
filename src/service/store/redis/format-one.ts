import { RECORD_BYTES } from '../store.js';
import type { Api } from '../submission-store.js';
import { KEYLESS_CLIENT, type OldParts, oneStep, UPGRADE_STEP, type Upgrader } from '../upgrade.js';
import { PREFIX } from './keys.js';
import { type Link, owned, Script } from './link.js';

// Format 1 has a hash `submission:<id>` that expires by itself, the ids that are owed in `due:runs` and
// `due:callbacks`, `backlog-bytes`, `listed-expiry`, and the keys of a queue library under `bull:`. Its `idempotency:`
// and `listed:` keys are those of format 2.

const OLD_PREFIX = `${PREFIX}submission:`;

/** Returns 0 if the submission has changed since it was read. */
const MOVE = new Script<number>(
  'id, state, job, context, summary, result',
  `local old = '${OLD_PREFIX}' .. id
  local owner, oldState, finishedAt, jobBytes, contextBytes =
    unpack(redis.call('HMGET', old, 'owner', 'state', 'finished_at', 'job_bytes', 'context_bytes'))
  if not owner then return 1 end
  if oldState ~= state then return 0 end
  local client, ttl = owner ~= '' and owner or '${KEYLESS_CLIENT}', redis.call('PTTL', old)
  local backlogBytes = jobBytes + contextBytes
  allowWhenFull()
  redis.call('RENAME', old, record(id))
  redis.call('PERSIST', record(id))
  redis.call('HDEL', record(id), 'context_bytes')
  redis.call('HSET', record(id), 'client', client, 'edition', '', 'context', context, 'summary', summary,
    'job', job, 'result', result, 'backlog_bytes', backlogBytes, 'job_bytes', #job, 'result_bytes', #result)
  use('stored', client, ${RECORD_BYTES} + #job + #result)
  if finishedAt then
    local expiresAt = ttl >= 0 and now + ttl or 2 ^ 43
    redis.call('HSET', record(id), 'expires_at', expiresAt)
    redis.call('ZADD', prefix .. 'expiry', expiresAt, id)
    local dueAt = redis.call('ZSCORE', prefix .. 'due:callbacks', id)
    if dueAt then redis.call('ZADD', prefix .. 'line:callbacks:' .. client, dueAt, id) end
  else
    use('backlog', client, 1)
    use('backlog_bytes', client, backlogBytes)
  end
  return 1`,
);

/** Takes what expired in format 1 off its list. Returns whether more is left. */
const TIDY_LISTS = new Script<number>(
  '',
  `for _, entry in ipairs(redis.call('ZRANGE', prefix .. 'listed-expiry', 0, 999)) do
    local id, owner = string.match(entry, '(%S+) (%S*)')
    if not field(id, 'id') then redis.call('ZREM', prefix .. 'listed:' .. owner, id) end
    redis.call('ZREM', prefix .. 'listed-expiry', entry)
  end
  return redis.call('EXISTS', prefix .. 'listed-expiry')`,
);

/** Makes records of format 2 of them. */
export async function upgradeFormatOne(link: Link, upgrader: Upgrader): Promise<void> {
  const { redis } = link;
  const scan = (match: string): AsyncIterable<string[]> => redis.scanStream({ match, count: UPGRADE_STEP.count });
  let moved = 0;
  for await (const keys of scan(`${OLD_PREFIX}*`)) {
    for (let left = keys; left.length > 0; ) left = await moveSome(link, left, upgrader);
    moved += keys.length;
    upgrader.onProgress(moved);
  }
  while (await link.run(TIDY_LISTS));
  for await (const keys of scan(`${PREFIX}bull:*`)) if (keys.length > 0) await redis.unlink(keys);
  await redis.unlink(['due:runs', 'due:callbacks'].map((name) => PREFIX + name));
}

/** Resolves to the keys that are still to be moved. */
async function moveSome(link: Link, keys: string[], { convert }: Upgrader): Promise<string[]> {
  const { redis } = link;
  const sized = keys.map(async (key) => {
    const sizes = await redis.hmget(key, 'job_bytes', 'context_bytes', 'result_bytes');
    return { key, bytes: sizes.reduce((sum, size) => sum + Number(size), 0) };
  });
  const step = oneStep(await Promise.all(sized));
  const read = step.map(async ({ key }) => {
    const [state, api, job, context, result] = await redis.hmgetBuffer(key, 'state', 'api', 'job', 'context', 'result');
    if (!job) return [];
    const parts: OldParts = {
      api: String(api) as Api,
      job: new Uint8Array(job),
      context: owned(context),
      result: owned(result),
    };
    return { key, state: String(state), parts };
  });
  const olds = (await Promise.all(read)).flat();
  const converted = await convert(olds.map(({ parts }) => parts));
  const changed = olds.map(async ({ key, state }, index) => {
    const { job, context, summary, result = '' } = converted[index];
    return (await link.run(MOVE, key.slice(OLD_PREFIX.length), state, job, context, summary, result)) ? [] : key;
  });
  return [...(await Promise.all(changed)).flat(), ...keys.slice(step.length)];
}
