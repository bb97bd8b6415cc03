import { invalid, Refusal } from '../../../core/jobs/refusal.js';
import { willAllocate } from '../../../core/memory/meter.js';
import { asBuffer } from '../../bytes/bytes.js';
import { type Body, isMultipart, startsLikeJson } from '../bodies/body.js';
import { splitForm } from '../bodies/form.js';
import { isObject, maxJsonValues, parseJson } from '../bodies/json.js';
import { splitParts } from '../bodies/multipart.js';
import { ALL_FIELDS, DEFAULT_FIELDS, EXTRA_FIELDS } from './fields.js';

export const MAX_BATCH = 20;
const MAX_FORM_FIELDS = 1000;

export type Parameters = Record<string, unknown>;

/** A refusal whose message is Judge0's own, word for word. */
export function badRequest(message: string): Refusal {
  return new Refusal('invalid_request', message);
}

/** As in Rails, the last of a repeated parameter counts. */
export function queryParameters(query: unknown): Parameters {
  const entries = Object.entries(query ?? {});
  return Object.fromEntries(entries.map(([name, value]) => [name, Array.isArray(value) ? value.at(-1) : value]));
}

/** A request's query and body as one set. */
export async function parametersOf(body: Body): Promise<Parameters> {
  return { ...(body.bytes.length > 0 && (await decode(body))), ...queryParameters(body.query) };
}

/** JSON or a form. A body that starts like JSON is taken as that, whatever its type says. */
async function decode(body: Body): Promise<Parameters> {
  if (!startsLikeJson(body)) {
    if (/^application\/x-www-form-urlencoded/i.test(body.contentType))
      return fromForm(splitForm(body.bytes, MAX_FORM_FIELDS + 1));
    if (isMultipart(body)) {
      const parts = await splitParts(body, MAX_FORM_FIELDS + 1);
      willAllocate(2 * body.bytes.length);
      return fromForm(parts.map(({ name, bytes }) => [name, asBuffer(bytes).toString()]));
    }
  }
  const json = parseJson(body.bytes, maxJsonValues(0), 'body', body.contentType);
  if (!isObject(json)) throw invalid('body', 'must be a JSON object');
  return json;
}

/** A batch comes as `submissions[][name]`, where a name that is repeated begins the next item, or with indexes. */
function fromForm(fields: [string, string][]): Parameters {
  if (fields.length > MAX_FORM_FIELDS) throw invalid('body', `has more than ${MAX_FORM_FIELDS} fields`);
  const items: { index: string; fields: Map<string, string> }[] = [];
  for (const [name, value] of fields) {
    const [, index, key] = /^submissions\[(\d{0,9})\]\[(\w{1,99})\]$/.exec(name) ?? [];
    if (!key) continue;
    const last = items.findLast((item) => item.index === index);
    if (last && (index || !last.fields.has(key))) last.fields.set(key, value);
    else items.push({ index, fields: new Map([[key, value]]) });
  }
  return { ...Object.fromEntries(fields), submissions: items.map((item) => Object.fromEntries(item.fields)) };
}

/** Only the string `true` counts. */
export function isOn(parameters: Parameters, name: 'wait' | 'base64_encoded'): boolean {
  return parameters[name] === 'true';
}

export function fieldsOf(parameters: Parameters): readonly string[] {
  const asked = commaList(parameters.fields);
  if (asked.length === 0) return DEFAULT_FIELDS;
  const unknown = asked.filter(
    (field) => field !== '*' && !ALL_FIELDS.includes(field) && !EXTRA_FIELDS.includes(field),
  );
  if (unknown.length > 0) throw badRequest(`invalid fields: [${unknown.join(', ').slice(0, 500)}]`);
  return [...new Set(asked)].flatMap((field) => (field === '*' ? ALL_FIELDS : field));
}

export function pageNumber(parameters: Parameters, name: 'page' | 'per_page', usual: number, most: number): number {
  const given = parameters[name] || usual;
  const value = typeof given === 'object' ? Number.NaN : Number(given);
  if (!Number.isInteger(value) || value < 1 || value > most) throw badRequest(`invalid ${name}: ${value}`);
  return value;
}

export function checkBatchSize({ length }: unknown[]): void {
  if (length === 0) throw badRequest('there should be at least one submission in a batch');
  if (length > MAX_BATCH)
    throw badRequest(`number of submissions in a batch should be less than or equal to ${MAX_BATCH}`);
}

export function commaList(value: unknown): string[] {
  return typeof value === 'string' ? value.split(',', 1000).flatMap((item) => item.trim() || []) : [];
}
