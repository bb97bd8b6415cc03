/**
 * The Redis side of the store. All keys start with `tapehead:`.
 *
 *     format                 the format version
 *     submission:<id>        a hash of the stored fields and the parts; it expires by itself once it has ended
 *     idempotency:<key>      an id; it expires with its submission
 *     due:runs, due:callbacks    ids by the time since which they have been due. These are the record of what is owed:
 *                            BullMQ delivers them, and a job that it has lost is added again from here
 *     backlog-bytes          the size of what is in due:runs
 *     listed:<owner>         Judge0 ids by number
 *     listed-expiry          "<id> <owner>" by the time at which to drop it from its list
 */
export const PREFIX = 'tapehead:';
export const FINISH_CHANNEL = `${PREFIX}finished`;

export const submissionKey = (id: string): string => `${PREFIX}submission:${id}`;

/** Every script starts with this. Its first argument is an id. The time is Redis's, which all machines share. */
const PRELUDE = `
  local prefix, id = '${PREFIX}', ARGV[1]
  local key = prefix .. 'submission:' .. id
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local function field(name) return redis.call('HGET', key, name) end
  local function isOpen() return field('id') and not field('finished_at') end
  local function dropExpiredListings()
    for _, entry in ipairs(redis.call('ZRANGEBYSCORE', prefix .. 'listed-expiry', 0, now, 'LIMIT', 0, 1000)) do
      local listed, owner = string.match(entry, '(%S+) (%S*)')
      redis.call('ZREM', prefix .. 'listed:' .. owner, listed)
      redis.call('ZREM', prefix .. 'listed-expiry', entry)
    end
  end
`;

const BODIES = {
  add: `
    local owner, api, callback, job, context, idempotencyKey, requestHash, maxCount, maxBytes = unpack(ARGV, 2)
    if idempotencyKey ~= '' then
      local earlier = redis.call('GET', prefix .. 'idempotency:' .. idempotencyKey)
      local found = earlier and redis.call('HMGET', prefix .. 'submission:' .. earlier, 'request_hash', 'state')
      if found and found[1] then return found[1] == requestHash and {earlier, found[2]} or 'conflict' end
    end
    local bytes = #job + #context
    if redis.call('ZCARD', prefix .. 'due:runs') >= tonumber(maxCount)
      or (redis.call('GET', prefix .. 'backlog-bytes') or 0) + bytes > tonumber(maxBytes) then return 'full' end
    redis.call('HSET', key, 'id', id, 'owner', owner, 'api', api, 'state', 'queued', 'starts', 0, 'created_at', now,
      'callback', callback, 'idempotency_key', idempotencyKey, 'request_hash', requestHash,
      'job', job, 'job_bytes', #job, 'context', context, 'context_bytes', #context, 'result_bytes', 0)
    redis.call('ZADD', prefix .. 'due:runs', now, id)
    redis.call('INCRBY', prefix .. 'backlog-bytes', bytes)
    if idempotencyKey ~= '' then redis.call('SET', prefix .. 'idempotency:' .. idempotencyKey, id) end
    if api == 'judge0' then
      local newest = redis.call('ZREVRANGE', prefix .. 'listed:' .. owner, 0, 0, 'WITHSCORES')
      redis.call('ZADD', prefix .. 'listed:' .. owner, (newest[2] or 0) + 1, id)
    end
    return {id, 'queued'}`,

  start: `
    if not isOpen() then return 'over' end
    if tonumber(field('starts')) > 0 and ARGV[2] ~= 'true' then return 'retry' end
    return {redis.call('HINCRBY', key, 'starts', 1), field('job')}`,

  markRunning: `if isOpen() then redis.call('HSET', key, 'state', 'running') end`,

  putBack: `if isOpen() then redis.call('HSET', key, 'state', 'queued', 'starts', field('starts') - 1) end`,

  finish: `
    local state, result, reason, ttl = unpack(ARGV, 2)
    if not isOpen() then return 'over' end
    redis.call('HSET', key, 'state', state, 'finished_at', now, 'error', reason, 'result', result, 'result_bytes', #result)
    redis.call('ZREM', prefix .. 'due:runs', id)
    redis.call('DECRBY', prefix .. 'backlog-bytes', field('job_bytes') + field('context_bytes'))
    local hasCallback = field('callback') ~= ''
    if hasCallback then redis.call('ZADD', prefix .. 'due:callbacks', now, id) end
    if field('api') == 'judge0' then redis.call('ZADD', prefix .. 'listed-expiry', now + ttl, id .. ' ' .. field('owner')) end
    redis.call('PEXPIRE', prefix .. 'idempotency:' .. field('idempotency_key'), ttl)
    redis.call('PEXPIRE', key, ttl)
    redis.call('PUBLISH', '${FINISH_CHANNEL}', id)
    return hasCallback and 'callback' or 'finished'`,

  saveCallback: `if field('id') then redis.call('HSET', key, 'callback', ARGV[2]) end`,

  remove: `
    if not field('finished_at') then return end
    redis.call('ZREM', prefix .. 'listed:' .. field('owner'), id)
    redis.call('DEL', key, prefix .. 'idempotency:' .. field('idempotency_key'))`,

  list: `
    dropExpiredListings()
    local listed = prefix .. 'listed:' .. ARGV[2]
    return {redis.call('ZCARD', listed), redis.call('ZREVRANGE', listed, ARGV[3], ARGV[4])}`,

  /** Takes an id off a queue's record, or makes it due again after a delay. */
  settle: `
    if ARGV[3] == '' then redis.call('ZREM', prefix .. 'due:' .. ARGV[2], id)
    else redis.call('ZADD', prefix .. 'due:' .. ARGV[2], 'XX', now + ARGV[3], id) end`,

  /** The oldest ids that have been due for some time. */
  overdue: `
    dropExpiredListings()
    return redis.call('ZRANGEBYSCORE', prefix .. 'due:' .. ARGV[2], 0, now - ARGV[3], 'LIMIT', 0, 200)`,
};

export type ScriptName = keyof typeof BODIES;

export const SCRIPTS = Object.entries(BODIES).map(([name, body]) => ({
  name: name as ScriptName,
  lua: PRELUDE + body,
}));
