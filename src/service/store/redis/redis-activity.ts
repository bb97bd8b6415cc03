import { type Activity, KEPT_MS, toBacklog, toBuckets } from '../activity.js';
import { type Link, Script } from './link.js';

const LOAD = new Script<[ranks: [count: number, oldestWaitMs: number][], used: number[]]>(
  'client',
  `local ranks = {{0, 0}, {0, 0}, {0, 0}}
  local from, to = '-', '+'
  if client ~= '' then from, to = '[' .. client .. ' ', '(' .. client .. '!' end
  for _, member in ipairs(redis.call('ZRANGEBYLEX', prefix .. 'busy:runs', from, to)) do
    local lane, rank = redis.call('HGET', prefix .. 'lane-names', 'runs ' .. member), ranks[string.sub(member, -1) + 1]
    local ids = redis.call('SMEMBERS', lockedIn(lane))
    rank[1] = rank[1] + #ids + redis.call('ZCARD', waitingIn(lane))
    ids[#ids + 1] = redis.call('ZRANGE', waitingIn(lane), 0, 0)[1]
    for _, id in ipairs(ids) do
      if field(id, 'state') == 'queued' then rank[2] = math.max(rank[2], now - field(id, 'created_at')) end
    end
  end
  return {ranks, {used('backlog_bytes', client), used('stored', client), used('failing', client)}}`,
);

const ENDINGS = new Script<Buffer[]>('', `return redis.call('HGETALL', prefix .. 'endings')`);
const PROCESSES = new Script<Buffer[]>('', `return redis.call('HVALS', prefix .. 'processes')`);
const LEAVE = new Script('id', `redis.call('HDEL', prefix .. 'processes', id)`);
const BEAT = new Script(
  'id, heartbeat',
  `allowWhenFull() redis.call('HSET', prefix .. 'processes', id, string.format('%d ', now) .. heartbeat)`,
);

/** Lua for the sweep. */
export const FORGET_OLD_ACTIVITY = `
  local function isOld(text) return now - string.match(text, '%d+') >= ${KEPT_MS} end
  for _, name in ipairs(redis.call('HKEYS', prefix .. 'endings')) do
    if isOld(name) then redis.call('HDEL', prefix .. 'endings', name) end
  end
  local processes = redis.call('HGETALL', prefix .. 'processes')
  for at = 1, #processes, 2 do
    if isOld(processes[at + 1]) then redis.call('HDEL', prefix .. 'processes', processes[at]) end
  end`;

function timed(stored: Buffer): [atMs: number, text: string] {
  const space = stored.indexOf(' ');
  return [Number(stored.toString('utf8', 0, space)), stored.toString('utf8', space + 1)];
}

export function redisActivity(link: Link): Activity {
  return {
    load: async (client = '') => {
      const [ranks, [backlogBytes, storedBytes, failingCallbacks]] = await link.run(LOAD, client);
      const backlog = toBacklog(ranks.map(([count, oldestWaitMs], rank) => ({ rank, count, oldestWaitMs })));
      return { backlog, backlogBytes, storedBytes, failingCallbacks };
    },
    endings: async () => {
      const reply = await link.run(ENDINGS);
      const rows = reply.flatMap((name, index) => {
        if (index % 2 === 1) return [];
        const [atMs, outcome] = timed(name);
        return { atMs, outcome, count: Number(String(reply[index + 1])) };
      });
      return toBuckets(rows.sort((a, b) => a.atMs - b.atMs));
    },
    beat: (heartbeat) => link.run(BEAT, heartbeat.id, JSON.stringify(heartbeat)),
    leave: (id) => link.run(LEAVE, id),
    processes: async () =>
      (await link.run(PROCESSES))
        .map(timed)
        .map(([lastSeenMs, heartbeat]) => ({ ...JSON.parse(heartbeat), lastSeenMs }))
        .sort((a, b) => (a.id < b.id ? -1 : 1)),
  };
}
