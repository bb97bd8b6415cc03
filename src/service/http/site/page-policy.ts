import helmet from '@fastify/helmet';
import type { App } from '../services.js';

/** A page carries its content policy, for static hosts. */
export function policyOf(html: string): Record<string, string[]> {
  const [, policy] = /"content-security-policy" content="([^"]+)"/.exec(html) as RegExpExecArray;
  const directives = policy.split('; ').map((directive) => directive.split(' '));
  return Object.fromEntries(directives.map(([name, ...sources]) => [name, sources]));
}

/** As a header the policy also binds a worker, and can forbid framing. */
export async function sendPolicyOf(app: App, html: string): Promise<void> {
  await app.register(helmet, {
    // Whether the site is all HTTPS is for the proxy in front to say.
    strictTransportSecurity: false,
    contentSecurityPolicy: { useDefaults: false, directives: { ...policyOf(html), 'frame-ancestors': ["'none'"] } },
  });
}
