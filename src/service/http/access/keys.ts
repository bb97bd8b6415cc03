import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyRequest } from 'fastify';

const digestOf = (key: string): Buffer => createHash('sha256').update(key).digest();

/** A set of secret keys. */
export class Keys {
  private readonly digests: Buffer[];

  constructor(keys: readonly string[]) {
    this.digests = keys.map(digestOf);
  }

  get isEmpty(): boolean {
    return this.digests.length === 0;
  }

  /** A name for the key if it is one of the set. Digests have one length, and all are compared, so time tells nothing. */
  identify(key: unknown): string | undefined {
    if (typeof key !== 'string') return undefined;
    const digest = digestOf(key);
    return this.digests.filter((known) => timingSafeEqual(known, digest)).length > 0
      ? digest.toString('hex')
      : undefined;
  }
}

/** The key as any of the three APIs sends it. */
export function presentedKey({ headers, query, routeOptions }: FastifyRequest): unknown {
  const inQuery = routeOptions.config.keyInQuery ? (query as Record<string, unknown>)['X-Auth-Token'] : undefined;
  return headers['x-auth-token'] ?? headers.authorization?.replace(/^bearer +/i, '') ?? inQuery;
}
