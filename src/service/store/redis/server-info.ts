import type { Redis } from 'ioredis';

/** The rest of `maxmemory` is for Redis's own overhead, and for the values that are on their way in and out. */
const USABLE_MEMORY = 1 / 2;

/** What `INFO` last said of the server. Each setting that puts submissions at risk is warned of once. */
export class ServerInfo {
  usableBytes = Infinity;
  /** Those that keep up. */
  replicas = 0;
  /** Whether `min-replicas-to-write` is set. */
  needsReplicas = false;
  private readonly warned = new Set<string>();

  constructor(
    private readonly redis: Redis,
    private readonly onWarning: (message: string) => void,
  ) {}

  async refresh(): Promise<void> {
    const info = await this.redis.info().catch((error: Error) => {
      if (isForbidden(error) || /unknown command/.test(error.message))
        this.warn("Redis does not allow INFO, so its memory's limit, its persistence and its replicas are unknown");
    });
    // While Redis loads its data, it says that it keeps no append-only file.
    if (!info || /^loading:1/m.test(info)) return;
    const maxBytes = Number(/^maxmemory:(\d+)/m.exec(info)?.[1] ?? 0);
    this.usableBytes = Math.floor(maxBytes * USABLE_MEMORY) || Infinity;
    this.replicas = info.match(/^slave\d+:.*state=online.*lag=[01]\b/gm)?.length ?? 0;
    this.needsReplicas = /^min_slaves_good_slaves:/m.test(info);
    if (/^aof_enabled:0/m.test(info))
      this.warn('Redis has appendonly off, so a restart of Redis can lose accepted submissions');
    const policy = /^maxmemory_policy:(allkeys\S+)/m.exec(info)?.[1];
    if (policy && maxBytes > 0)
      this.warn(`Redis has maxmemory-policy ${policy}, so it can delete submissions and problems. Set noeviction`);
  }

  warn(message: string): void {
    if (!this.warned.has(message)) this.onWarning(message);
    this.warned.add(message);
  }
}

/** Whether the user's ACL forbids a command, a key or a channel. In a script, Redis words it differently. */
export function isForbidden(error: unknown): boolean {
  return /NOPERM|ACL failure|user executing the script can't/.test((error as Error).message);
}
