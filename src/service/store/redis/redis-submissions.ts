// @ts-nocheck
import { RECORD_BYTES, type StoreOptions } from '../store.js';
import { FIELDS, type StoredFields, toSubmission } from '../stored-fields.js';
import type { Finished, Receipt, State, Submission, SubmissionStore } from '../submission-store.js';
import { channelOf, recordKey } from './keys.js';
import { isOutOfMemory, type Links, linkFor, Script } from './link.js';

type Values = (Buffer | null)[];

export const FIELD_NAMES = FIELDS.map((name) => `'${name}'`).join(', ');

export function submissionOf(values: Values): Submission {
  const fields = FIELDS.map((name, index) => [name, values[index]?.toString() ?? null]);
  return toSubmission(Object.fromEntries(fields) as StoredFields);
}

const FIND_EARLIER = `
  local earlier = key ~= '' and redis.call('GET', prefix .. 'idempotency:' .. key)
  if earlier then
    local hash, state, expiresAt = unpack(redis.call('HMGET', record(earlier), 'request_hash', 'state', 'expires_at'))
    if hash and (not expiresAt or tonumber(expiresAt) > now) then return hash == request and {earlier, state} or 'conflict' end
  end`;

const EARLIER = new Script<Buffer | Buffer[] | null>('key, request', FIND_EARLIER);

const ADD = new Script<Buffer | Buffer[]>(
  'id, owner, client, api, callback, context, job, unpackedBytes, revision, key, request, maxCount, maxBytes, capacity, clients',
  `${FIND_EARLIER}
  if not fits('backlog', client, 1, maxCount, clients)
    or not fits('backlog_bytes', client, tonumber(unpackedBytes), maxBytes, clients) then return 'backlog_full' end
  if not admits(client, ${RECORD_BYTES} + #job, capacity, clients) then return 'store_full' end
  if revision ~= '' and redis.call('EXISTS', prefix .. 'edition:' .. revision) == 0 then error('The problem has gone') end
  local place = redis.call('INCR', prefix .. 'places')
  redis.call('HSET', record(id), 'id', id, 'owner', owner, 'client', client, 'api', api, 'state', 'queued', 'starts', 0,
    'created_at', now, 'place', place, 'callback', callback, 'idempotency_key', key, 'request_hash', request,
    'edition', revision, 'context', context, 'job', job, 'backlog_bytes', unpackedBytes, 'job_bytes', #job, 'result_bytes', 0)
  use('backlog', client, 1)
  use('backlog_bytes', client, tonumber(unpackedBytes))
  use('stored', client, ${RECORD_BYTES} + #job)
  if key ~= '' then redis.call('SET', prefix .. 'idempotency:' .. key, id) end
  if revision ~= '' then redis.call('ZADD', prefix .. 'holds:' .. revision, '+inf', id) end
  if api == 'judge0' then
    local newest = redis.call('ZREVRANGE', prefix .. 'listed:' .. owner, 0, 0, 'WITHSCORES')
    redis.call('ZADD', prefix .. 'listed:' .. owner, (newest[2] or 0) + 1, id)
  end
  if enqueue('runs', id, client, place) then redis.call('PUBLISH', '${channelOf('runs')}', '') end
  return {id, 'queued'}`,
);

const GET = new Script<Values | null>(
  'id',
  `if tonumber(field(id, 'expires_at') or now + 1) > now then return redis.call('HMGET', record(id), ${FIELD_NAMES}) end`,
);

const LIST = new Script<[number, Buffer[]]>(
  'owner, first, last',
  `removeExpired()
  return {redis.call('ZCARD', prefix .. 'listed:' .. owner), redis.call('ZREVRANGE', prefix .. 'listed:' .. owner, first, last)}`,
);

const whileOpen = <Reply = void>(body: string): Script<Reply> =>
  new Script<Reply>('id', `if not isOpen(id) then return end allowWhenFull() ${body}`);
const START = whileOpen<number | null>(`return redis.call('HINCRBY', record(id), 'starts', 1)`);
const MARK_RUNNING = whileOpen(`redis.call('HSET', record(id), 'state', 'running')`);
const PUT_BACK = whileOpen(`redis.call('HSET', record(id), 'state', 'queued', 'starts', field(id, 'starts') - 1)`);

const FINISH = new Script<Buffer>(
  'id, state, reason, summary, result, brief, ttl, capacity, clients',
  `if not isOpen(id) then return 'over' end
  local client, bytes, callback, revision = unpack(redis.call('HMGET', record(id), 'client', 'backlog_bytes', 'callback', 'edition'))
  -- As the first write, this one fails if Redis is out of memory.
  local isWhole = brief ~= '' and fits('stored', client, #result, capacity, clients)
    and type(redis.pcall('HSET', record(id), 'result', result)) == 'number'
  local isDropped = brief ~= '' and not isWhole
  if isDropped then result = brief end
  allowWhenFull()
  if not isWhole then redis.call('HSET', record(id), 'result', result) end
  redis.call('HSET', record(id), 'state', state, 'finished_at', now, 'expires_at', now + ttl, 'error', reason,
    'summary', summary, 'is_dropped', isDropped and 1 or 0, 'result_bytes', #result)
  redis.call('ZADD', prefix .. 'expiry', now + ttl, id)
  dequeue('runs', id, client)
  use('backlog', client, -1)
  use('backlog_bytes', client, -bytes)
  use('stored', client, #result)
  if revision ~= '' then release(revision, id) end
  if callback ~= '' then
    enqueue('callbacks', id, client, now)
    redis.call('PUBLISH', '${channelOf('callbacks')}', '')
  end
  redis.call('PUBLISH', '${channelOf('finished')}', id)
  return isDropped and 'dropped' or 'finished'`,
);

const SAVE_CALLBACK = new Script(
  'id, callback',
  `if field(id, 'id') then allowWhenFull() redis.call('HSET', record(id), 'callback', callback) end`,
);
const REMOVE = new Script('id', `if field(id, 'finished_at') then removeRecord(id) end`);

function receiptOr<Word>(reply: Buffer | Buffer[]): Receipt | Word {
  return Array.isArray(reply) ? { id: String(reply[0]), state: String(reply[1]) as State } : (String(reply) as Word);
}

export function redisSubmissions(links: Links, options: StoreOptions, capacityBytes: () => number): SubmissionStore {
  const { quick } = links;
  return {
    add: ({ id, owner, client, api, callback, context, job, unpackedBytes, revision = '', idempotency }) =>
      linkFor(links, job.length)
        .run(
          ADD,
          ...[id, owner, client, api, callback ? JSON.stringify(callback) : '', context, job, unpackedBytes, revision],
          ...[idempotency?.key ?? '', idempotency?.request ?? ''],
          ...[options.maxBacklog, options.maxBacklogBytes, capacityBytes(), options.clients],
        )
        .then(receiptOr<'conflict' | 'backlog_full' | 'store_full'>, (error) =>
          isOutOfMemory(error) ? 'store_full' : Promise.reject(error),
        ),
    earlier: async ({ key, request }) => {
      const reply = await quick.run(EARLIER, key, request);
      return reply ? receiptOr<'conflict'>(reply) : undefined;
    },
    get: async (id) => {
      const values = await quick.run(GET, id);
      return values?.[0] ? submissionOf(values) : undefined;
    },
    read: ({ id, partBytes }, part) => linkFor(links, partBytes[part]).bytes(recordKey(id), part),
    list: async (owner, offset, limit) => {
      const [total, ids] = await quick.run(LIST, owner, offset, offset + limit - 1);
      return { ids: ids.map(String), total };
    },
    start: async (id) => (await quick.run(START, id)) ?? undefined,
    markRunning: (id) => quick.run(MARK_RUNNING, id),
    putBack: (id) => quick.run(PUT_BACK, id),
    finish: async (id, ending) => {
      const { summary = '', result = '', brief = '' } = ending.state === 'done' ? ending : {};
      const reply = await linkFor(links, result.length).run(
        FINISH,
        ...[id, ending.state, ending.state === 'failed' ? JSON.stringify(ending.error) : '', summary, result, brief],
        ...[options.resultTtlMs, capacityBytes(), options.clients],
      );
      return String(reply) as Finished;
    },
    saveCallback: (id, callback) => quick.run(SAVE_CALLBACK, id, JSON.stringify(callback)),
    remove: (id) => quick.run(REMOVE, id),
  };
}
