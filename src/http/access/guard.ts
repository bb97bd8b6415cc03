import { normalizeIP } from '@fastify/rate-limit';
import { Refusal } from '../../jobs/refusal.js';
import type { App, Services } from '../services.js';
import { Keys, presentedKey } from './keys.js';
import { createRateLimiter } from './rate-limits.js';

/** Finds out who is asking, and applies keys and rate limits, before any of the body is read. */
export async function guardAccess(app: App, { config, redis }: Services): Promise<void> {
  const keys = new Keys(config.API_KEYS);
  const limit = config.RATE_LIMIT === 'off' ? undefined : await createRateLimiter(app, config.RATE_LIMIT, redis);

  app.addHook('onRequest', async (request, reply) => {
    const { exchange } = request;
    const { access } = exchange;
    if (access === 'open') return;
    const owner = keys.isEmpty ? '' : keys.identify(presentedKey(request));
    exchange.owner = owner ?? '';
    // An IPv6 client has a whole /64 of addresses. The prefix keeps a forwarded "address" from passing for a key.
    const ip = request.ip ?? '';
    exchange.client = owner || `address ${ip.includes(':') ? normalizeIP(ip) : ip}`;
    // Wrong keys are counted too, by address.
    if (limit) await limit(access, request, reply);
    if (owner === undefined)
      throw new Refusal('unauthorized', 'A valid API key is needed, as "Authorization: Bearer <key>"');
  });
}
