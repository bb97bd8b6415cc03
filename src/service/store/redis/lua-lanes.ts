/** The Lua for a record's entry in a lane. A record is in one queue at most: in `runs` until it ends. */
export const LANES = `
  local function laneKey(lane) return prefix .. 'lane:' .. lane end
  local function waitingIn(lane) return prefix .. 'waiting:' .. lane end
  local function lockedIn(lane) return prefix .. 'locked:' .. lane end
  local function holds(id, token) return field(id, 'token') == token end
  local function entryOf(id)
    local lane, job, position, dueAt = unpack(redis.call('HMGET', record(id), 'lane', 'job_id', 'position', 'due_at'))
    return {id, lane, job, tonumber(position), math.max((dueAt or 0) - now, 0)}
  end

  -- A run has no time at which it is due.
  local function wait(id, lane, job, dueAt)
    redis.call('HSET', record(id), 'job_id', job)
    redis.call('HDEL', record(id), 'token')
    if dueAt then redis.call('HSET', record(id), 'due_at', dueAt) end
    redis.call('SREM', lockedIn(lane), id)
    redis.call('ZADD', waitingIn(lane), field(id, 'due_at') or field(id, 'position'), id)
    return entryOf(id)
  end
  local function enqueue(queue, id, client, rank, job, dueAt)
    local member = client .. ' ' .. rank
    local lane = redis.call('HGET', prefix .. 'lane-names', queue .. ' ' .. member)
    if not lane then
      lane = string.format('%s-%d', queue, redis.call('INCR', prefix .. 'numbers'))
      redis.call('HSET', prefix .. 'lane-names', queue .. ' ' .. member, lane)
      redis.call('HSET', laneKey(lane), 'queue', queue, 'member', member)
      redis.call('ZADD', prefix .. 'tended', 0, lane)
    end
    redis.call('ZADD', prefix .. 'busy:' .. queue, 0, member)
    redis.call('HSET', record(id), 'lane', lane, 'position', redis.call('HINCRBY', laneKey(lane), 'positions', 1))
    return wait(id, lane, job, dueAt)
  end
  local function markFailed(id)
    if redis.call('HSETNX', record(id), 'has_failed', 1) == 1 then use('failing', field(id, 'client'), 1) end
  end
  local function enqueueCallback(id, client, job, dueAt, hasFailed)
    if hasFailed then markFailed(id) end
    return enqueue('callbacks', id, client, 1, job, dueAt)
  end
  local function dequeue(id)
    local lane, client, hasFailed = unpack(redis.call('HMGET', record(id), 'lane', 'client', 'has_failed'))
    if not lane then return end
    redis.call('HDEL', record(id), 'lane', 'job_id', 'position', 'due_at', 'token', 'stalls', 'has_failed')
    if redis.call('SREM', lockedIn(lane), id) == 0 then redis.call('ZREM', waitingIn(lane), id) end
    if hasFailed then use('failing', client, -1) end
    if redis.call('EXISTS', waitingIn(lane), lockedIn(lane)) > 0 then return end
    local queue, member = unpack(redis.call('HMGET', laneKey(lane), 'queue', 'member'))
    redis.call('ZREM', prefix .. 'busy:' .. queue, member)
    redis.call('HSET', laneKey(lane), 'emptied_at', now)
  end
`;
