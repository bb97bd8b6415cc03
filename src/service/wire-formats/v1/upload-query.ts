import { comparisonIn } from '../../../core/jobs/compare-schema.js';
import { invalid } from '../../../core/jobs/refusal.js';
import type { ProblemRequest } from '../../../core/jobs/request-schemas.js';

/**
 * A zip as the body has no room for options, so the two that a refusal may ask for can also stand in the URL. Any other
 * of `keys` is refused there, since the problem would be stored without it.
 */
export function withQuery(request: ProblemRequest, query: unknown, keys: string[]): ProblemRequest {
  const completed = { ...request };
  for (const [name, text] of Object.entries(query ?? {})) {
    const [key] = name.split(/[.[]/);
    if (!keys.includes(key)) continue;
    if (name !== 'compare' && name !== 'pick')
      throw invalid(key, 'cannot be given in the URL. Send the zip as the part package, and JSON as the part options');
    if (typeof text !== 'string' || request[name] !== undefined) throw invalid(name, 'is given twice');
    if (name === 'pick') completed.pick = text;
    else completed.compare = comparisonIn(text, name);
  }
  return completed;
}
