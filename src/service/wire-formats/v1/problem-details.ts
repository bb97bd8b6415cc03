import { STATUS_CODES } from 'node:http';
import type { RefusalCode, RefusalData } from '../../../core/jobs/refusal.js';
import type { ProblemDetails } from '../../../core/jobs/refusal-schema.js';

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

export function toProblemDetails({ code, message, field, position }: RefusalData): ProblemDetails {
  const status = HTTP_STATUSES[code];
  return { type: 'about:blank', title: STATUS_CODES[status] as string, status, code, detail: message, field, position };
}
