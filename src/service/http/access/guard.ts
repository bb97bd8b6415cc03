import { Refusal } from '../../../core/jobs/refusal.js';
import type { App, Services } from '../services.js';
import { addressClient, withoutPorts } from './address.js';
import type { Connections } from './connections.js';
import { Keys, presentedKey } from './keys.js';
import { createRateLimiter } from './rate-limits.js';

/** Finds out who is asking, and applies keys, rate limits and the share of connections, before any of the body is read. */
export async function guardAccess(app: App, { config, redis }: Services, connections: Connections): Promise<void> {
  const keys = new Keys(config.API_KEYS);
  const limit = config.RATE_LIMIT === 'off' ? undefined : await createRateLimiter(app, config.RATE_LIMIT, redis);

  app.addHook('onRequest', async (request, reply) => {
    const { exchange } = request;
    const { access } = exchange;
    if (access === 'open') return;
    const owner = keys.isEmpty ? '' : keys.identify(presentedKey(request));
    exchange.owner = owner ?? '';
    const { headers } = request.raw;
    if (!owner && headers['x-forwarded-for'])
      headers['x-forwarded-for'] = withoutPorts(String(headers['x-forwarded-for']));
    exchange.client = owner || addressClient(request.ip);
    // Wrong keys are counted too, by address.
    if (limit) await limit(access, request, reply);
    if (owner === undefined)
      throw new Refusal('unauthorized', 'A valid API key is needed, as "Authorization: Bearer <key>"');
    connections.occupy(request);
  });
}
