import { rankOf } from '../../system/priority.js';
import { BUCKET_MS, outcomeOf } from '../activity.js';
import { labelTerms } from '../search.js';
import type { AddOutcome, Finishing, FinishOutcome, Records } from '../shared/records.js';
import { labelBytes, RECORD_BYTES, type StoreOptions } from '../store.js';
import type { Finished, NewSubmission, Receipt, State } from '../submission-store.js';
import { recordKey } from './keys.js';
import { isOutOfMemory, type Link, type Links, linkFor, Script } from './link.js';
import { type EntryReply, entryOf, FIELD_NAMES, submissionOf, type Values } from './replies.js';

const FIND_EARLIER = `
  local earlier = key ~= '' and redis.call('GET', prefix .. 'idempotency:' .. key)
  if earlier then
    local hash, state, expiresAt = unpack(redis.call('HMGET', record(earlier), 'request_hash', 'state', 'expires_at'))
    if hash and (not expiresAt or tonumber(expiresAt) > now) then return hash == request and {earlier, state} or 'conflict' end
  end`;

const EARLIER = new Script<Buffer | Buffer[] | null>('key, request', FIND_EARLIER);

const ADD = new Script<Buffer | [id: Buffer, state: Buffer, entry?: EntryReply]>(
  `id, owner, client, api, callback, context, job, unpackedBytes, revision, key, request, rank, labels, labelTerms,
  labelBytes, problem, createdAt, jobId, maxCount, maxBytes, capacity, clients`,
  `${FIND_EARLIER}
  local bytes = ${RECORD_BYTES} + #job + labelBytes
  if not fits('backlog', client, 1, maxCount, clients)
    or not fits('backlog_bytes', client, tonumber(unpackedBytes), maxBytes, clients) then return 'backlog_full' end
  if not admits(client, bytes, capacity, clients) then return 'store_full' end
  if revision ~= '' and redis.call('EXISTS', prefix .. 'edition:' .. revision) == 0 then return 'problem_gone' end
  local number = redis.call('INCR', prefix .. 'numbers')
  redis.call('HSET', record(id), 'id', id, 'number', number, 'owner', owner, 'client', client, 'api', api, 'state', 'queued',
    'created_at', createdAt == '' and now or createdAt, 'priority', rank, 'callback', callback, 'idempotency_key', key,
    'request_hash', request, 'edition', revision, 'context', context, 'job', job, 'backlog_bytes', unpackedBytes,
    'job_bytes', #job, 'result_bytes', 0)
  if labels ~= '' then redis.call('HSET', record(id), 'labels', labels, 'label_terms', labelTerms, 'label_bytes', labelBytes) end
  if problem ~= '' then redis.call('HSET', record(id), 'problem', problem) end
  for _, index in ipairs(indexesOf(id)) do redis.call('ZADD', index, number, id) end
  use('backlog', client, 1)
  use('backlog_bytes', client, tonumber(unpackedBytes))
  use('stored', client, bytes)
  if key ~= '' then redis.call('SET', prefix .. 'idempotency:' .. key, id) end
  if revision ~= '' then redis.call('ZADD', prefix .. 'holds:' .. revision, '+inf', id) end
  if api == 'judge0' then
    local newest = redis.call('ZREVRANGE', prefix .. 'listed:' .. owner, 0, 0, 'WITHSCORES')
    redis.call('ZADD', prefix .. 'listed:' .. owner, (newest[2] or 0) + 1, id)
  end
  return {id, 'queued', enqueue('runs', id, client, rank, jobId)}`,
);

const GET = new Script<Values | null>(
  'id',
  `if isUnexpired(id) then return redis.call('HMGET', record(id), ${FIELD_NAMES}) end`,
);

const LIST = new Script<[number, Buffer[]]>(
  'owner, first, last',
  `removeExpired()
  return {redis.call('ZCARD', prefix .. 'listed:' .. owner), redis.call('ZREVRANGE', prefix .. 'listed:' .. owner, first, last)}`,
);

const FINISH = new Script<[finished: Buffer, entry?: EntryReply | null, spent?: EntryReply | null]>(
  'id, token, state, outcome, verdict, reason, summary, result, brief, pastJson, jobId, ttl, capacity, clients',
  `if not isOpen(id) or token ~= '' and not holds(id, token) then return {'over'} end
  local owner, client, api, number, bytes, callback, revision =
    unpack(redis.call('HMGET', record(id), 'owner', 'client', 'api', 'number', 'backlog_bytes', 'callback', 'edition'))
  -- As the first write, this one fails if Redis is out of memory.
  local isWhole = brief ~= '' and fits('stored', client, #result, capacity, clients)
    and type(redis.pcall('HSET', record(id), 'result', result)) == 'number'
  local isDropped = brief ~= '' and not isWhole
  if isDropped then result = brief end
  allowWhenFull()
  if not isWhole then redis.call('HSET', record(id), 'result', result) end
  local past = cjson.decode(pastJson)
  local finishedAt, expiresAt = past.finishedAtMs or now, past.expiresAtMs or now + ttl
  setState(id, state)
  redis.call('HSET', record(id), 'finished_at', finishedAt, 'expires_at', expiresAt, 'error', reason, 'summary', summary,
    'is_dropped', (isDropped or past.isOutputDropped) and 1 or 0, 'result_bytes', #result)
  if verdict ~= '' then redis.call('HSET', record(id), 'verdict', verdict) end
  if verdict ~= '' and api == 'v1' then redis.call('ZADD', indexKey(owner, 'verdict', verdict), number, id) end
  redis.call('ZADD', prefix .. 'expiry', expiresAt, id)
  redis.call('HINCRBY', prefix .. 'endings', string.format('%d %s', finishedAt - finishedAt % ${BUCKET_MS}, outcome), 1)
  use('backlog', client, -1)
  use('backlog_bytes', client, -bytes)
  use('stored', client, #result)
  if revision ~= '' then release(revision, id) end

  -- The entries of one job stand next to each other.
  local spent = token == '' and entryOf(id)
  local at = spent and redis.call('ZRANK', waitingIn(spent[2]), id)
  for _, other in ipairs(at and redis.call('ZRANGE', waitingIn(spent[2]), math.max(at - 1, 0), at + 1) or {}) do
    if other ~= id and field(other, 'job_id') == spent[3] then at = false end
  end
  dequeue(id)
  local entry = isPending(callback) and enqueueCallback(id, client, jobId, now, hasAttempts(callback))
  return {isDropped and 'dropped' or 'finished', entry, at and spent}`,
);

const REMOVE = new Script('id', `if field(id, 'finished_at') then removeRecord(id) end`);

function receiptOr<Word>(reply: Buffer | unknown[]): Receipt | Word {
  return Array.isArray(reply) ? { id: String(reply[0]), state: String(reply[1]) as State } : (String(reply) as Word);
}

const json = (value: object | undefined): string => (value ? JSON.stringify(value) : '');

export function redisSubmissions(links: Links, options: StoreOptions, capacity: () => number): Records['submissions'] {
  const { quick } = links;
  const add = (link: Link, submission: NewSubmission, jobId: string): Promise<AddOutcome> => {
    const { id, owner, client, api, callback, context, job, unpackedBytes, idempotency, labels } = submission;
    return link
      .run(
        ADD,
        ...[id, owner, client, api, json(callback), context, job, unpackedBytes, submission.revision ?? ''],
        ...[idempotency?.key ?? '', idempotency?.request ?? '', rankOf(submission.priority)],
        ...[json(labels), labelTerms(labels ?? {}).join('\n'), labelBytes(labels), submission.problem ?? ''],
        ...[
          submission.createdAtMs ?? '',
          jobId,
          options.maxBacklog,
          options.maxBacklogBytes,
          capacity(),
          options.clients,
        ],
      )
      .then(
        (reply) => ({
          added: receiptOr<'conflict'>(reply),
          entry: Array.isArray(reply) ? reply[2] && entryOf(reply[2]) : undefined,
        }),
        (error) => (isOutOfMemory(error) ? { added: 'store_full' } : Promise.reject(error)),
      );
  };
  const finish = async (link: Link, { lock, ending }: Finishing, jobId: string): Promise<FinishOutcome> => {
    const { verdict = '', summary = '', result = '', brief = '' } = ending.state === 'done' ? ending : {};
    const [finished, entry, spent] = await link.run(
      FINISH,
      ...[lock.id, 'token' in lock ? lock.token : '', ending.state, outcomeOf(ending), verdict],
      ...[json(ending.state === 'failed' ? ending.error : undefined), summary, result, brief, json(ending.past ?? {})],
      ...[jobId, options.resultTtlMs, capacity(), options.clients],
    );
    return {
      finished: String(finished) as Finished,
      entry: entry ? entryOf(entry) : undefined,
      spent: spent ? entryOf(spent) : undefined,
    };
  };
  return {
    addAll: (batch, jobId) => {
      const link = linkFor(links, batch[0].job.length);
      return link.replicated(() => Promise.all(batch.map((submission) => add(link, submission, jobId))));
    },
    finishAll: (batch, jobId) => {
      const [{ ending }] = batch;
      const link = linkFor(links, ending.state === 'done' ? ending.result.length : 0);
      return link.replicated(() => Promise.all(batch.map((finishing) => finish(link, finishing, jobId))));
    },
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
    remove: (id) => quick.replicated(() => quick.run(REMOVE, id)),
  };
}
