// @ts-nocheck
import { CLIENTS_PER_CLAIM, type Queues, SMALL_JOB_BYTES, UNSUSPECTED_STARTS } from '../queues.js';
import { type Link, owned, Script } from './link.js';
import { FIELD_NAMES, submissionOf } from './redis-submissions.js';

const END_LEASE = `
  local function endLease(id, delay)
    if redis.call('ZREM', prefix .. 'leases:' .. queue, id) == 0 or not field(id, 'id') then return end
    enqueue(queue, id, field(id, 'client'), queue == 'runs' and field(id, 'place') or now + delay)
  end`;

const CLAIM = new Script<[after: Buffer, claims: [fields: Buffer[], isSuspect: number, job: Buffer][]]>(
  'queue, after, most, mostEach, heldJson, leaseMs',
  `${END_LEASE}
  allowWhenFull()
  for _, id in ipairs(redis.call('ZRANGEBYSCORE', prefix .. 'leases:' .. queue, 0, now, 'LIMIT', 0, 1000)) do endLease(id, 0) end

  local waitingClients = prefix .. 'lines:' .. queue
  local clients = redis.call('ZRANGEBYLEX', waitingClients, '(' .. after, '+', 'LIMIT', 0, ${CLIENTS_PER_CLAIM})
  for _, client in ipairs(redis.call('ZRANGEBYLEX', waitingClients, '-', '[' .. after, 'LIMIT', 0, ${CLIENTS_PER_CLAIM} - #clients)) do
    table.insert(clients, client)
  end

  local held, claims = cjson.decode(heldJson), {}
  for _, client in ipairs(clients) do
    if #claims == tonumber(most) then break end
    after = client
    local count = math.min(most - #claims, mostEach - (held[client] or 0), math.ceil(most / #clients))
    for _, id in ipairs(redis.call('ZRANGEBYSCORE', clientQueue(queue, client), '-inf', now, 'LIMIT', 0, math.max(count, 0))) do
      leaveLine(queue, id, client)
      local starts, jobBytes = unpack(redis.call('HMGET', record(id), 'starts', 'job_bytes'))
      if starts then
        redis.call('ZADD', prefix .. 'leases:' .. queue, now + leaseMs, id)
        local isRun = queue == 'runs'
        local isSuspect = isRun and tonumber(starts) >= ${UNSUSPECTED_STARTS}
        if isRun and not isSuspect then redis.call('HINCRBY', record(id), 'starts', 1) end
        local job = isRun and tonumber(jobBytes) <= ${SMALL_JOB_BYTES} and field(id, 'job') or ''
        table.insert(claims, {redis.call('HMGET', record(id), ${FIELD_NAMES}), isSuspect and 1 or 0, job})
      end
    end
  end
  return {after, claims}`,
);

const RENEW = new Script(
  'queue, leaseMs',
  `allowWhenFull()
  for at = 3, #ARGV do redis.call('ZADD', prefix .. 'leases:' .. queue, 'XX', now + leaseMs, ARGV[at]) end`,
);

const SETTLE = new Script(
  'queue, id, delay',
  `${END_LEASE}
  if delay == '' then dequeue(queue, id, field(id, 'client') or '') else endLease(id, delay) end`,
);

export function redisQueues(link: Link, leaseMs: number): Queues {
  return {
    claim: async ({ queue, after, most, mostEach, held }) => {
      const [last, claims] = await link.run(CLAIM, queue, after, most, mostEach, JSON.stringify(held), leaseMs);
      return {
        after: String(last),
        claims: claims.map(([fields, isSuspect, job]) => ({
          submission: submissionOf(fields),
          isSuspect: isSuspect === 1,
          job: owned(job),
        })),
      };
    },
    renew: (queue, ids) => link.run(RENEW, queue, leaseMs, ...ids),
    settle: (queue, id, delayMs) => link.run(SETTLE, queue, id, delayMs ?? ''),
  };
}
