import { StartError } from '../../system/start-error.js';
import { FORMAT_VERSION, newerFormatMessage } from '../stored-fields.js';
import type { Upgrader } from '../upgrade.js';
import { upgradeFormatOne } from './format-one.js';
import { upgradeFormatTwo } from './format-two.js';
import { FORMAT_KEY, PREFIX } from './keys.js';
import { type Link, Script } from './link.js';

/**
 * The new version is written first, which keeps older processes from starting. One that is still running leaves
 * `backlog-bytes` or `places` behind with each submission that it takes, and so those are found at a later start.
 */
const BEGIN = new Script<[version: Buffer, isLeft: number]>(
  '',
  `local version = redis.call('GET', '${FORMAT_KEY}')
  local isOlder = version == '1' or version == '2'
  if version and not isOlder and version ~= '${FORMAT_VERSION}' then return {version, 0} end
  if redis.call('DEL', prefix .. 'backlog-bytes', prefix .. 'places') > 0 or isOlder then
    redis.call('SET', prefix .. 'upgrading', 1)
  end
  if version ~= '${FORMAT_VERSION}' then redis.call('SET', '${FORMAT_KEY}', ${FORMAT_VERSION}) end
  return {'${FORMAT_VERSION}', redis.call('EXISTS', prefix .. 'upgrading')}`,
);

/**
 * Makes sure that Redis holds our format. Any number of processes may do this at once, and die at any point.
 * @throws StartError if the data is from a newer version.
 */
export async function bringUpToDate(link: Link, upgrader: Upgrader): Promise<void> {
  const [version, isLeft] = await link.run(BEGIN);
  if (Number(String(version)) !== FORMAT_VERSION)
    throw new StartError(newerFormatMessage('The Redis at REDIS_URL', String(version)));
  if (!isLeft) return;
  await upgradeFormatOne(link, upgrader);
  await upgradeFormatTwo(link, upgrader);
  await link.redis.unlink(`${PREFIX}upgrading`);
}
