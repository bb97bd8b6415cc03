import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { asRefusal, Refusal, type RefusalCode, type RefusalData } from '../../../core/jobs/refusal.js';
import { HTTP_STATUSES } from '../../wire-formats/v1/problem-details.js';
import type { App } from '../services.js';

/** Writes a refusal's body in one API's shape. The status and the headers are set. */
export type RefusalWriter = (reply: FastifyReply, refusal: RefusalData) => void;

/** Reading the rest of a refused body lets a client that is still sending see the answer. Past this, it is cut off. */
const MAX_DISCARDED_BYTES = 128 * 1024 * 1024;

/** Makes every error in this scope a refusal that `write` shapes. */
export function refuseWith(app: App, write: RefusalWriter): void {
  app.setErrorHandler((error: FastifyError, request, reply) => sendRefusal(error, request, reply, write));
}

export function sendRefusal(error: Error, request: FastifyRequest, reply: FastifyReply, write: RefusalWriter): void {
  const { data, cause } = toRefusal(error);
  if (data.code === 'internal') request.log.error({ reqId: request.id, err: cause ?? error }, data.message);
  if (request.exchange) request.exchange.outcome = data.code;
  if (data.retryAfterSeconds) reply.header('retry-after', data.retryAfterSeconds);
  if (data.code === 'unauthorized') reply.header('www-authenticate', 'Bearer');
  if (!(Number(request.headers['content-length']) > MAX_DISCARDED_BYTES)) reply.removeHeader('connection');
  write(reply.code(HTTP_STATUSES[data.code]).removeHeader('content-type').removeHeader('content-length'), data);
}

/** Gives a function for a route's refusals, as response schemas. It adds those that any guarded route can give. */
export function describeRefusals(
  schemaFor: (status: number) => z.ZodType | undefined,
  mediaType = 'application/json',
): (...codes: RefusalCode[]) => Record<number, object> {
  return (...codes) => {
    const all = [...new Set<RefusalCode>([...codes, 'unauthorized', 'rate_limited', 'internal', 'overloaded'])];
    const describe = (status: number): object => {
      const description = all.flatMap((code) => (HTTP_STATUSES[code] === status ? `\`${code}\`` : [])).join(' or ');
      const schema = schemaFor(status);
      return schema ? { description, content: { [mediaType]: { schema } } } : z.undefined().describe(description);
    };
    return Object.fromEntries(all.map((code) => [HTTP_STATUSES[code], describe(HTTP_STATUSES[code])]));
  };
}

function toRefusal(error: Error): Refusal {
  const known = asRefusal(error);
  if (known) return known;
  const { statusCode = 500, code } = error as FastifyError;
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE')
    return new Refusal('invalid_request', 'The Content-Type header is malformed');
  if (statusCode >= 400 && statusCode < 500)
    return new Refusal(statusCode === 404 ? 'not_found' : 'invalid_request', error.message);
  return new Refusal('internal', 'The service failed. Its log has the details under this request id.', {}, error);
}
