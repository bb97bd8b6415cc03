import { StartError } from '../../system/start-error.js';
import { type Link, Script } from './link.js';
import { isForbidden } from './server-info.js';

/** What our scripts and BullMQ's call. A script does not roll back, so none may fail half way for want of one. */
const COMMANDS =
  `DEL EXISTS GET HDEL HEXISTS HGET HGETALL HINCRBY HKEYS HMGET HMSET HSET HSETNX HVALS INCR LLEN LPUSH LRANGE LREM
  LTRIM PTTL RPOPLPUSH RPUSH SADD SCARD SET SISMEMBER SMEMBERS SRANDMEMBER SREM UNLINK XADD XTRIM ZADD ZCARD ZCOUNT ZPOPMIN
  ZRANGE ZRANGEBYLEX ZRANGEBYSCORE ZRANK ZREM ZREMRANGEBYSCORE ZREVRANGE ZSCORE`.split(/\s+/);

/** Redis can tell this from version 7 on. It refuses to answer for a command with too few or too many arguments. */
const FORBIDDEN = new Script<Buffer[]>(
  '',
  `local forbidden, key = {}, prefix .. 'format'
  for _, command in ipairs(redis.acl_check_cmd and ARGV or {}) do
    for count = 1, 4 do
      local isAnswered, isAllowed = pcall(redis.acl_check_cmd, command, unpack({key, key, key, key}, 1, count))
      if isAnswered and not isAllowed then table.insert(forbidden, command) end
      if isAnswered then break end
    end
  end
  return forbidden`,
);

/** @throws StartError if the URL names a database that is not there, or the user may not do all that is needed. */
export async function requireAccess(link: Link): Promise<void> {
  const { db } = link.redis.options;
  try {
    // ioredis goes on in database 0 when this fails.
    if (db) await link.redis.select(db);
    const forbidden = await link.run(FORBIDDEN, ...COMMANDS);
    if (forbidden.length > 0) throw new Error(`NOPERM ${forbidden.join(', ')}`);
  } catch (error) {
    const { message } = error as Error;
    if (isForbidden(error))
      throw new StartError(`The user in REDIS_URL lacks a permission on the keys tapehead:* (${message})`);
    if (/DB index|SELECT is not allowed/.test(message))
      throw new StartError(`REDIS_URL names the database ${db}, which Redis does not have`);
    throw error;
  }
}
