import type { SearchIndex, Window } from '../search.js';
import { type Link, Script } from './link.js';
import { FIELD_NAMES, submissionOf, type Values } from './replies.js';

/** The terms are the arguments after the fourth, each as a field and a value. */
const inWindow = <Reply>(body: string): Script<Reply> =>
  new Script<Reply>(
    'owner, before, most, limit',
    `local index = indexKey(owner, ARGV[5], ARGV[6])
    local first = redis.call('ZCOUNT', index, before, '+inf')
    local size = math.min(most, redis.call('ZCARD', index) - first)
    local function stateIfMatch(id)
      for at = 7, #ARGV, 2 do
        if not redis.call('ZSCORE', indexKey(owner, ARGV[at], ARGV[at + 1]), id) then return end
      end
      local state, expiresAt = unpack(redis.call('HMGET', record(id), 'state', 'expires_at'))
      return tonumber(expiresAt or now + 1) > now and state
    end
    local function entries() return size > 0 and redis.call('ZREVRANGE', index, first, first + size - 1) or {} end
    ${body}`,
  );

const EXTENT = inWindow<number[]>(
  `return {size, size > 0 and tonumber(redis.call('ZREVRANGE', index, first + size - 1, first + size - 1, 'WITHSCORES')[2]) or 0}`,
);

const MATCHES = inWindow<[number, Values][]>(
  `local found = {}
  for _, id in ipairs(entries()) do
    if #found == tonumber(limit) then break end
    if stateIfMatch(id) then table.insert(found, {tonumber(field(id, 'number')), redis.call('HMGET', record(id), ${FIELD_NAMES})}) end
  end
  return found`,
);

const TALLY = inWindow<Buffer>(
  `local counts = {}
  for _, id in ipairs(entries()) do
    local state = stateIfMatch(id)
    if state then counts[state] = (counts[state] or 0) + 1 end
  end
  return cjson.encode(counts)`,
);

export function redisSearch(link: Link): SearchIndex {
  const run = <Reply>(script: Script<Reply>, { owner, before, most, terms }: Window, limit = 0): Promise<Reply> =>
    link.run(script, owner, before, most, limit, ...terms.flatMap(({ field, value }) => [field, value]));
  return {
    extent: async (window) => {
      const [size, oldest] = await run(EXTENT, window);
      return { size, oldest };
    },
    matches: async (window, limit) =>
      (await run(MATCHES, window, limit)).map(([number, fields]) => ({ number, submission: submissionOf(fields) })),
    tally: async (window) => JSON.parse(String(await run(TALLY, window))),
  };
}
