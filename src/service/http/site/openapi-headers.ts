export interface Operation {
  operationId?: string;
  /** Empty for a route that is open to all. */
  security?: unknown[];
  requestBody?: { content: Record<string, unknown> };
  responses: Record<string, { headers?: Record<string, unknown> }>;
}

const header = (type: string, description: string): object => ({ description, schema: { type } });

export const HEADERS = {
  'X-Request-Id': header('string', 'Names the request in the log.'),
  'X-RateLimit-Limit': header(
    'integer',
    'Requests of this kind that a client may make in a minute, unless that is off.',
  ),
  'X-RateLimit-Remaining': header('integer', 'How many of those are left.'),
  'X-RateLimit-Reset': header('integer', 'Seconds until the count begins again.'),
  'Retry-After': header('integer', 'Seconds to wait.'),
  'WWW-Authenticate': header('string', '`Bearer`.'),
  Location: header('string', 'The path of the submission.'),
};

type Name = keyof typeof HEADERS;

const RATE_LIMIT: Name[] = ['X-RateLimit-Limit', 'X-RateLimit-Remaining', 'X-RateLimit-Reset'];
const BY_STATUS: Record<string, Name> = {
  202: 'Location',
  401: 'WWW-Authenticate',
  429: 'Retry-After',
  503: 'Retry-After',
};

/** Lists the headers of each of the operation's answers. Hooks set them, so no route's schema knows of them. */
export function addHeaders({ security, responses }: Operation): void {
  for (const [status, response] of Object.entries(responses)) {
    if (status === '101') continue;
    const names = ['X-Request-Id', ...(security?.length === 0 ? [] : RATE_LIMIT), BY_STATUS[status] ?? []].flat();
    response.headers = Object.fromEntries(names.map((name) => [name, { $ref: `#/components/headers/${name}` }]));
  }
}
