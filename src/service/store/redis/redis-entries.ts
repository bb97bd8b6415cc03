import { PRIORITIES } from '../../system/priority.js';
import { CLIENTS_PER_CLAIM, SMALL_JOB_BYTES } from '../queues.js';
import type { Entries } from '../shared/records.js';
import { type Link, owned, Script } from './link.js';
import { type EntryReply, entryOf, FIELD_NAMES, submissionOf, type Values } from './replies.js';

const LANES = new Script<[lane: Buffer, member: Buffer, due: number, hasLocks: number][]>(
  'queue, after',
  `local busy, most, found = prefix .. 'busy:' .. queue, ${CLIENTS_PER_CLAIM * PRIORITIES.length}, {}
  -- "!" sorts just after the space that ends a client's name.
  local members = redis.call('ZRANGEBYLEX', busy, '(' .. after .. '!', '+', 'LIMIT', 0, most)
  for _, member in ipairs(redis.call('ZRANGEBYLEX', busy, '-', '[' .. after .. '!', 'LIMIT', 0, most - #members)) do
    table.insert(members, member)
  end
  for at, member in ipairs(members) do
    local lane = redis.call('HGET', prefix .. 'lane-names', queue .. ' ' .. member)
    found[at] = {lane, member, redis.call('ZCOUNT', waitingIn(lane), 0, now), redis.call('EXISTS', lockedIn(lane))}
  end
  return found`,
);

const LOCK = new Script<[[Values, token: Buffer, stalls: number, deaths: number, job: Buffer][], EntryReply[]]>(
  'lane, jobs, most, restJob',
  `allowWhenFull()
  local claims, rest = {}, {}
  local function lock(id, job)
    local itsLane, itsJob, token, dueAt, finishedAt, deaths, jobBytes =
      unpack(redis.call('HMGET', record(id), 'lane', 'job_id', 'token', 'due_at', 'finished_at', 'deaths', 'job_bytes'))
    if itsLane ~= lane or itsJob ~= job.id then return end
    -- A process of format 2 that ran on through the upgrade has ended it.
    if finishedAt and not dueAt then return dequeue(id) end
    -- A token that is still there was never given back.
    if token then redis.call('HINCRBY', record(id), 'stalls', 1) end
    if #claims == tonumber(most) then return table.insert(rest, wait(id, lane, restJob)) end
    redis.call('HSET', record(id), 'token', job.token)
    redis.call('ZREM', waitingIn(lane), id)
    redis.call('SADD', lockedIn(lane), id)
    local small = not dueAt and tonumber(jobBytes) <= ${SMALL_JOB_BYTES} and field(id, 'job') or ''
    local fields = redis.call('HMGET', record(id), ${FIELD_NAMES})
    table.insert(claims, {fields, job.token, tonumber(field(id, 'stalls') or 0), tonumber(deaths or 0), small})
  end
  for _, job in ipairs(cjson.decode(jobs)) do
    for _, id in ipairs(job.submissions) do lock(id, job) end
  end
  return {claims, rest}`,
);

const whileHeld = <Reply = void>(parameters: string, body: string): Script<Reply> =>
  new Script<Reply>(`id, token, ${parameters}`, `if not holds(id, token) then return end allowWhenFull() ${body}`);

const UNLOCK = whileHeld<EntryReply | null>(
  'nextJob, delay, callback',
  `if callback ~= '' then redis.call('HSET', record(id), 'callback', callback) end
  if delay == '' then return dequeue(id) end
  if callback ~= '' then markFailed(id) end
  if field(id, 'due_at') then return wait(id, field(id, 'lane'), nextJob, now + delay) end
  if isOpen(id) then setState(id, 'queued') end
  return wait(id, field(id, 'lane'), nextJob)`,
);
const MARK_RUNNING = whileHeld(
  'progress',
  `if not isOpen(id) then return end
  setState(id, 'running')
  if progress ~= '' then redis.call('HSET', record(id), 'progress', progress) end`,
);
const CHARGE = whileHeld('deaths', `redis.call('HINCRBY', record(id), 'deaths', deaths)`);

const LIST = new Script<EntryReply[][]>(
  'lane, most',
  `local lists = {redis.call('SMEMBERS', lockedIn(lane)), redis.call('ZRANGE', waitingIn(lane), 0, most - 1)}
  for _, ids in ipairs(lists) do
    for at, id in ipairs(ids) do ids[at] = entryOf(id) end
  end
  return lists`,
);

const UNTENDED = new Script<[lane: Buffer, isRetired: number][]>(
  'most, interval, idle',
  `allowWhenFull()
  local lanes = redis.call('ZRANGEBYSCORE', prefix .. 'tended', 0, now - interval, 'LIMIT', 0, most)
  for at, lane in ipairs(lanes) do
    redis.call('ZADD', prefix .. 'tended', now, lane)
    local queue, member, emptiedAt = unpack(redis.call('HMGET', laneKey(lane), 'queue', 'member', 'emptied_at'))
    if emptiedAt and now - emptiedAt >= tonumber(idle) and redis.call('EXISTS', waitingIn(lane), lockedIn(lane)) == 0 then
      redis.call('HDEL', prefix .. 'lane-names', queue .. ' ' .. member)
      redis.call('DEL', laneKey(lane))
    end
    lanes[at] = {lane, 1 - redis.call('EXISTS', laneKey(lane))}
  end
  return lanes`,
);
const FORGET = new Script('lane', `redis.call('ZREM', prefix .. 'tended', lane)`);

export function redisEntries(link: Link): Entries {
  return {
    lanes: async (queue, after) =>
      (await link.run(LANES, queue, after)).map(([name, member, due, hasLocks]) => {
        const [client, rank] = [String(member).slice(0, -2), Number(String(member).at(-1))];
        return { name: String(name), client, rank, due, hasLocks: hasLocks === 1 };
      }),
    lock: async (lane, jobs, most, restJob) => {
      const [claims, rest] = await link.run(LOCK, lane, JSON.stringify(jobs), most, restJob);
      return {
        claims: claims.map(([fields, token, stalls, deaths, job]) => {
          const submission = submissionOf(fields);
          return { submission, lock: { id: submission.id, token: String(token) }, stalls, deaths, job: owned(job) };
        }),
        rest: rest.map(entryOf),
      };
    },
    unlock: async ({ id, token }, nextJob, delayMs, callback) => {
      const unlock = (): Promise<EntryReply | null> =>
        link.run(UNLOCK, id, token, nextJob, delayMs ?? '', callback ? JSON.stringify(callback) : '');
      const entry = await (callback ? link.replicated(unlock) : unlock());
      return entry ? entryOf(entry) : undefined;
    },
    markRunning: ({ id, token }, progress) =>
      link.run(MARK_RUNNING, id, token, progress ? JSON.stringify(progress) : ''),
    charge: ({ id, token }, deaths) => link.run(CHARGE, id, token, deaths),
    list: async (lane, mostWaiting) => {
      const [locked, waiting] = (await link.run(LIST, lane, mostWaiting)).map((entries) => entries.map(entryOf));
      return { locked, waiting };
    },
    untended: async (...bounds) =>
      (await link.run(UNTENDED, ...bounds)).map(([name, isRetired]) => ({
        name: String(name),
        isRetired: isRetired === 1,
      })),
    forget: (lane) => link.run(FORGET, lane),
  };
}
