const SENTINEL_URL = /^redis\+sentinel:\/\/(?:([^/?#]*)@)?([^/?#@]+)\/([^/?#]+)(?:\/(\d+))?(\?[^#]*)?$/;
const SENTINEL_PORT = 26_379;

export interface RedisAddress {
  /** What ioredis reads. Under Sentinel, its host means nothing. */
  url: URL;
  sentinel?: { sentinels: { host: string; port: number }[]; name: string };
}

/** Reads `redis://`, `rediss://` or `redis+sentinel://user:password@host:port,host:port/name/database`. */
export function parseRedisUrl(text: string): RedisAddress | undefined {
  const [isSentinel, user, hosts, name, database = '', query = ''] = SENTINEL_URL.exec(text) ?? [];
  if (!isSentinel)
    return URL.canParse(text) && /^rediss?:$/.test(new URL(text).protocol) ? { url: new URL(text) } : undefined;
  const urls = hosts.split(',').map((host) => `redis://${user ? `${user}@` : ''}${host}/${database}${query}`);
  if (!urls.every((url) => URL.canParse(url) && new URL(url).hostname)) return undefined;
  const sentinels = urls
    .map((url) => new URL(url))
    .map(({ hostname, port }) => ({ host: bareHost(hostname), port: Number(port || SENTINEL_PORT) }));
  return { url: new URL(urls[0]), sentinel: { sentinels, name } };
}

/** Without the brackets of an IPv6 address. */
export const bareHost = (hostname: string): string => hostname.replace(/^\[|\]$/g, '');
