import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { asRefusal, Refusal, type RefusalCode, type RefusalData } from '../../jobs/refusal.js';
import type { App } from '../services.js';

export const HTTP_STATUSES: Record<RefusalCode, number> = {
  invalid_request: 400,
  unauthorized: 401,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  syntax_error: 422,
  too_deep: 422,
  unsupported_problem: 422,
  rate_limited: 429,
  internal: 500,
  overloaded: 503,
};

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
