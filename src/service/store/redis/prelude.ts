import { RESERVED_PART, RESERVED_PART_EACH, SHARE_OF_FREE } from '../../system/share.js';
import { ADMITTED_PART, RECORD_BYTES, SWEPT_AT_ONCE } from '../store.js';
import { PREFIX } from './keys.js';

/** Every script starts with this. The time is Redis's, which all machines share. */
export const PRELUDE = `
  local prefix = '${PREFIX}'
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local function record(id) return prefix .. 'record:' .. id end
  local function field(id, name) return redis.call('HGET', record(id), name) end
  local function isOpen(id) return field(id, 'id') and not field(id, 'finished_at') end

  -- When Redis is out of memory it refuses a script's first write, unless that is a deletion, and allows all later ones.
  local function allowWhenFull() redis.call('DEL', prefix .. 'nothing') end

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

  local function clientQueue(queue, client) return prefix .. 'line:' .. queue .. ':' .. client end
  local function enqueue(queue, id, client, score)
    redis.call('ZADD', clientQueue(queue, client), score, id)
    return redis.call('ZADD', prefix .. 'lines:' .. queue, 0, client) == 1
  end
  local function leaveLine(queue, id, client)
    redis.call('ZREM', clientQueue(queue, client), id)
    if redis.call('EXISTS', clientQueue(queue, client)) == 0 then redis.call('ZREM', prefix .. 'lines:' .. queue, client) end
  end
  local function dequeue(queue, id, client)
    if redis.call('ZREM', prefix .. 'leases:' .. queue, id) == 0 then leaveLine(queue, id, client) end
  end

  local function removeRecord(id)
    redis.call('ZREM', prefix .. 'expiry', id)
    local owner, client, key, jobBytes, resultBytes =
      unpack(redis.call('HMGET', record(id), 'owner', 'client', 'idempotency_key', 'job_bytes', 'result_bytes'))
    if not owner then return end
    redis.call('UNLINK', record(id))
    redis.call('ZREM', prefix .. 'listed:' .. owner, id)
    if redis.call('GET', prefix .. 'idempotency:' .. key) == id then redis.call('DEL', prefix .. 'idempotency:' .. key) end
    dequeue('callbacks', id, client)
    use('stored', client, -(${RECORD_BYTES} + jobBytes + resultBytes))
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
