import { bytesIn } from '../../bytes/movable.js';
import { type NoRoom, type ProblemStore, UPLOAD_LOST, type Upload } from '../problem-store.js';
import { RECORD_BYTES, type StoreOptions } from '../store.js';
import { PREFIX } from './keys.js';
import { isOutOfMemory, type Links, linkFor, Script } from './link.js';

const NAMES = `
  local function revisionOf(id) return redis.call('HGET', prefix .. 'problems:' .. owner, id) end
  local function about(revision, name) return redis.call('HGET', prefix .. 'edition:' .. revision, name) end
  local function unname(id)
    local named = revisionOf(id)
    if not named then return false end
    redis.call('HDEL', prefix .. 'problems:' .. owner, id)
    redis.call('ZREM', prefix .. 'problem-ids:' .. owner, id)
    redis.call('SADD', prefix .. 'unnamed', named)
    count('problems ' .. owner, -about(named, 'bytes'))
    deleteIfUnused(named)
    return true
  end`;

const UPLOAD = 'revision, owner, client, id, quota, capacity, clients';
const GROW = `${NAMES}
  local key = prefix .. 'edition:' .. revision
  local function grow(bytes, isFirst)
    local own = about(revision, 'bytes') or isFirst and 0 or error('${UPLOAD_LOST}')
    local replaced = revisionOf(id) and about(revisionOf(id), 'bytes') or 0
    if used('problems', owner) - replaced + own + bytes > tonumber(quota) then return 'over_quota' end
    if not admits(client, bytes, capacity, clients) then return 'store_full' end
    redis.call('HSET', key, 'client', client, 'bytes', own + bytes)
    use('stored', client, bytes)
  end`;

const STAGE = new Script<Buffer | null>(
  `${UPLOAD}, isFirst, holdMs`,
  `${GROW}
  local firstFile, bytes = 10, 0
  for at = firstFile, #ARGV, 2 do bytes = bytes + #ARGV[at + 1] end
  local noRoom = grow(bytes, isFirst == 'true')
  if noRoom then return noRoom end
  for at = firstFile, #ARGV, 2 do redis.call('HSET', prefix .. 'files:' .. revision, ARGV[at], ARGV[at + 1]) end
  redis.call('SADD', prefix .. 'unnamed', revision)
  redis.call('ZADD', prefix .. 'holds:' .. revision, now + holdMs, revision)`,
);

const PUBLISH = new Script<Buffer>(
  `${UPLOAD}, summary, rules`,
  `${GROW}
  local noRoom = grow(${RECORD_BYTES} + #summary + #rules)
  if noRoom then return noRoom end
  local hasReplaced = unname(id)
  redis.call('HSET', key, 'summary', summary, 'rules', rules)
  redis.call('HSET', prefix .. 'problems:' .. owner, id, revision)
  redis.call('ZADD', prefix .. 'problem-ids:' .. owner, 0, id)
  redis.call('SREM', prefix .. 'unnamed', revision)
  count('problems ' .. owner, tonumber(about(revision, 'bytes')))
  return hasReplaced and 'replaced' or 'created'`,
);

const SUMMARY = new Script<Buffer | null>(
  'owner, id',
  `${NAMES} return revisionOf(id) and about(revisionOf(id), 'summary')`,
);

const LIST = new Script<Buffer[][]>(
  'owner, after, limit',
  `${NAMES}
  local found = {}
  for at, id in ipairs(redis.call('ZRANGEBYLEX', prefix .. 'problem-ids:' .. owner, '(' .. after, '+', 'LIMIT', 0, limit)) do
    found[at] = {id, about(revisionOf(id), 'summary')}
  end
  return found`,
);

const REMOVE = new Script<number>('owner, id', `${NAMES} return unname(id) and 1 or 0`);

const HOLD = new Script<Buffer[] | null>(
  'owner, id, holder, holdMs',
  `${NAMES}
  local revision = revisionOf(id)
  if not revision then return end
  redis.call('ZREMRANGEBYSCORE', prefix .. 'holds:' .. revision, 0, now)
  redis.call('ZADD', prefix .. 'holds:' .. revision, now + holdMs, holder)
  return {revision, about(revision, 'summary'), about(revision, 'rules')}`,
);

const RELEASE = new Script('revision, holder', 'release(revision, holder)');

export function redisProblems(links: Links, options: StoreOptions, capacityBytes: () => number): ProblemStore {
  const { quick, bulk } = links;
  const argumentsOf = ({ revision, owner, client, id }: Upload): (string | number | boolean)[] => [
    ...[revision, owner, client, id],
    ...[options.problemQuotaBytes, capacityBytes(), options.clients],
  ];
  const wordOf = <Word>(reply: Promise<Buffer | null>): Promise<Word | NoRoom> =>
    reply.then(
      (word) => word?.toString() as Word,
      (error) => (isOutOfMemory(error) ? 'store_full' : Promise.reject(error)),
    );
  return {
    stage: (upload, files, isFirst, holdMs) =>
      wordOf<undefined>(
        linkFor(links, bytesIn(files)).run(
          STAGE,
          ...[...argumentsOf(upload), isFirst, holdMs],
          ...files.flatMap(({ number, bytes }) => [number, bytes]),
        ),
      ),
    publish: (upload, summary, rules) =>
      wordOf(quick.replicated(() => quick.run(PUBLISH, ...argumentsOf(upload), summary, rules))),
    summary: async (owner, id) => (await quick.run(SUMMARY, owner, id))?.toString(),
    list: async (owner, after, limit) =>
      (await quick.run(LIST, owner, after, limit)).map(([id, summary]) => ({
        id: String(id),
        summary: String(summary),
      })),
    remove: async (owner, id) => (await quick.replicated(() => quick.run(REMOVE, owner, id))) === 1,
    hold: async (owner, id, holder, holdMs) => {
      const [revision, summary, rules] = (await quick.run(HOLD, owner, id, holder, holdMs))?.map(String) ?? [];
      return revision ? { revision, summary, rules } : undefined;
    },
    release: (revision, holder) => quick.run(RELEASE, revision, holder),
    rules: async (revision) => (await (await quick.ready()).hget(`${PREFIX}edition:${revision}`, 'rules')) ?? undefined,
    file: (revision, number) => bulk.bytes(`${PREFIX}files:${revision}`, String(number)),
  };
}
