import { RESERVED_PART, RESERVED_PART_EACH, SHARE_OF_FREE } from '../../system/share.js';
import { ADMITTED_PART, RECORD_BYTES, SWEPT_AT_ONCE } from '../store.js';
import { PREFIX } from './keys.js';
import { LANES } from './lua-lanes.js';

/** When Redis is out of memory it refuses a script's first write, unless that is a deletion, and allows all later ones. */
export const ALLOW_WHEN_FULL = `redis.call('DEL', '${PREFIX}nothing')`;

/** Every script starts with this. The time is Redis's, which all machines share. */
export const PRELUDE = `
  local prefix = '${PREFIX}'
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local function record(id) return prefix .. 'record:' .. id end
  local function field(id, name) return redis.call('HGET', record(id), name) end
  local function isOpen(id) return field(id, 'id') and not field(id, 'finished_at') end
  local function isUnexpired(id) return tonumber(field(id, 'expires_at') or now + 1) > now end
  local function allowWhenFull() ${ALLOW_WHEN_FULL} end
  -- On a callback's JSON, which cjson cannot always read. Within a string, these quotes would be escaped.
  local function isPending(callback) return string.find(callback, '"state":"pending"', 1, true) ~= nil end
  local function hasAttempts(callback) return string.find(callback, '"attempts":[]', 1, true) == nil end

  local function used(measure, client) return tonumber(redis.call('HGET', prefix .. 'usage', measure .. ' ' .. client) or 0) end
  local function count(name, more)
    if more ~= 0 and redis.call('HINCRBY', prefix .. 'usage', name, more) == 0 then redis.call('HDEL', prefix .. 'usage', name) end
  end
  local function use(measure, client, more)
    count(measure .. ' ' .. client, more)
    count(measure .. ' ', more)
  end
  -- As isWithinShare.
  local function fits(measure, client, more, most, clients)
    local held, free = used(measure, client), most - used(measure, '')
    local reserve = most * math.min(${RESERVED_PART}, (clients - 1) * ${RESERVED_PART_EACH})
    if more > free then return false end
    if clients == '1' or held + more <= math.ceil(math.min(free, reserve) / clients) then return true end
    return held < ${SHARE_OF_FREE} * free and more <= free - math.floor(reserve)
  end
  local function admits(client, bytes, capacity, clients)
    return fits('stored', client, bytes, capacity * ${ADMITTED_PART}, clients)
  end

  ${LANES}

  local function indexKey(owner, name, value) return prefix .. 'index:' .. owner .. ':' .. name .. ':' .. value end
  local function indexesOf(id)
    local owner, api, state, problem, verdict, labels =
      unpack(redis.call('HMGET', record(id), 'owner', 'api', 'state', 'problem', 'verdict', 'label_terms'))
    if api ~= 'v1' then return {} end
    local keys = {indexKey(owner, 'all', ''), indexKey(owner, 'state', state)}
    if problem then table.insert(keys, indexKey(owner, 'problem', problem)) end
    if verdict then table.insert(keys, indexKey(owner, 'verdict', verdict)) end
    for label in string.gmatch(labels or '', '[^\\n]+') do table.insert(keys, indexKey(owner, 'label', label)) end
    return keys
  end
  local function setState(id, state)
    local owner, api, old, number = unpack(redis.call('HMGET', record(id), 'owner', 'api', 'state', 'number'))
    redis.call('HDEL', record(id), 'progress')
    if old == state then return end
    redis.call('HSET', record(id), 'state', state)
    if api ~= 'v1' then return end
    redis.call('ZREM', indexKey(owner, 'state', old), id)
    redis.call('ZADD', indexKey(owner, 'state', state), number, id)
  end

  local function removeRecord(id)
    redis.call('ZREM', prefix .. 'expiry', id)
    local owner, client, key, jobBytes, resultBytes, labelBytes =
      unpack(redis.call('HMGET', record(id), 'owner', 'client', 'idempotency_key', 'job_bytes', 'result_bytes', 'label_bytes'))
    if not owner then return end
    for _, index in ipairs(indexesOf(id)) do redis.call('ZREM', index, id) end
    dequeue(id)
    redis.call('UNLINK', record(id))
    redis.call('ZREM', prefix .. 'listed:' .. owner, id)
    if redis.call('GET', prefix .. 'idempotency:' .. key) == id then redis.call('DEL', prefix .. 'idempotency:' .. key) end
    use('stored', client, -(${RECORD_BYTES} + jobBytes + resultBytes + (labelBytes or 0)))
  end
  local function removeExpired()
    local ids = redis.call('ZRANGEBYSCORE', prefix .. 'expiry', 0, now, 'LIMIT', 0, ${SWEPT_AT_ONCE})
    for _, id in ipairs(ids) do removeRecord(id) end
    return #ids == ${SWEPT_AT_ONCE}
  end

  local function deleteIfUnused(revision)
    local key = prefix .. 'edition:' .. revision
    if redis.call('SISMEMBER', prefix .. 'unnamed', revision) == 0
      or redis.call('ZCOUNT', prefix .. 'holds:' .. revision, '(' .. now, '+inf') > 0 then return end
    local client, bytes = unpack(redis.call('HMGET', key, 'client', 'bytes'))
    redis.call('UNLINK', key, prefix .. 'files:' .. revision, prefix .. 'holds:' .. revision)
    redis.call('SREM', prefix .. 'unnamed', revision)
    if client then use('stored', client, -bytes) end
  end
  local function release(revision, holder)
    redis.call('ZREM', prefix .. 'holds:' .. revision, holder)
    deleteIfUnused(revision)
  end
`;
