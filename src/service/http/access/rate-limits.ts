import rateLimit from '@fastify/rate-limit';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Redis } from 'ioredis';
import { Refusal } from '../../../core/jobs/refusal.js';
import type { App } from '../services.js';

type Kind = 'read' | 'work';
type Counters = Record<Kind, ReturnType<App['createRateLimit']>>;
export type RateLimiter = (kind: Kind, request: FastifyRequest, reply: FastifyReply) => Promise<void>;

const WINDOW_MS = 60_000;
const READS_PER_WORK = 10;
const REMEMBERED_CLIENTS = 50_000;
/** After Redis fails, requests are counted in this process for a while, and do not each wait for it to fail again. */
const REDIS_REST_MS = 5000;

/** Two counters for each client, whatever the route: one for reads and one for the rest. */
export async function createRateLimiter(app: App, perMinute: number, redis: Redis | undefined): Promise<RateLimiter> {
  const local = await createCounters(app, perMinute);
  const shared = redis && (await createCounters(app, perMinute, redis));
  let restsUntilMs = 0;

  const count = (kind: Kind, request: FastifyRequest): ReturnType<Counters[Kind]> => {
    if (!shared || redis.status !== 'ready' || performance.now() < restsUntilMs) return local[kind](request);
    return shared[kind](request).catch(() => {
      restsUntilMs = performance.now() + REDIS_REST_MS;
      return local[kind](request);
    });
  };

  return async (kind, request, reply) => {
    const counted = await count(kind, request);
    if (counted.isAllowed) return;
    const { max, remaining, ttlInSeconds } = counted;
    reply
      .header('x-ratelimit-limit', max)
      .header('x-ratelimit-remaining', remaining)
      .header('x-ratelimit-reset', ttlInSeconds);
    if (!counted.isExceeded) return;
    throw new Refusal('rate_limited', `Requests are limited to ${max} a minute`, {
      retryAfterSeconds: Math.max(ttlInSeconds, 1),
    });
  };
}

async function createCounters(app: App, perMinute: number, redis?: Redis): Promise<Counters> {
  let counters!: Counters;
  // The plugin takes one store, so each store gets a scope of its own.
  await app.register(async (scope) => {
    await scope.register(rateLimit, { global: false, redis, nameSpace: 'tapehead:rate:' });
    const counter = (kind: Kind, max: number): Counters[Kind] =>
      scope.createRateLimit({
        max,
        timeWindow: WINDOW_MS,
        // Each counter has a store of its own, which does not inherit the plugin's size.
        ...{ cache: REMEMBERED_CLIENTS },
        keyGenerator: ({ exchange }) => `${kind} ${exchange.client}`,
      });
    counters = { work: counter('work', perMinute), read: counter('read', READS_PER_WORK * perMinute) };
  });
  return counters;
}
