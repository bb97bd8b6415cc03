import { createHash } from 'node:crypto';
import { normalizeIP } from '@fastify/rate-limit';
import { LRUCache } from 'lru-cache';

const MAX_ADDRESS_CHARACTERS = 64;
const names = new LRUCache<string, string>({ max: 4096 });

/**
 * The client that an address stands for. An IPv6 client has a whole /64. The name is stored with submissions, so it is
 * a hash, and it is too short for a forwarded "address" to pass for a key's.
 */
export function addressClient(address = ''): string {
  let name = names.get(address);
  if (name === undefined) {
    const network = address.includes(':') ? normalizeIP(address) : address;
    name = createHash('sha256').update(network).digest('hex').slice(0, 32);
    if (address.length <= MAX_ADDRESS_CHARACTERS) names.set(address, name);
  }
  return name;
}

/**
 * Some gateways write `203.0.113.7:51234` or `[2001:db8::1]:443`. With its port, an address would be a new client for
 * each connection, and a trusted proxy's would not be recognised.
 */
export function withoutPorts(forwardedFor: string): string {
  const bare = (hop: string): string =>
    /^\[([^\]]+)\](?::\d+)?$/.exec(hop)?.[1] ?? /^([^:]+):\d+$/.exec(hop)?.[1] ?? hop;
  return forwardedFor
    .split(',')
    .map((hop) => bare(hop.trim()))
    .join(',');
}
