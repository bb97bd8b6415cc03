import type { FastifyRequest } from 'fastify';
import { invalid, Refusal } from '../../jobs/refusal.js';
import { isObject, parseJson } from '../bodies/json-body.js';
import { ALL_FIELDS, DEFAULT_FIELDS, EXTRA_FIELDS } from './view.js';

const MAX_FORM_FIELDS = 1000;

/** A refusal whose message is Judge0's own, word for word. */
export function badRequest(message: string): Refusal {
  return new Refusal('invalid_request', message);
}

/** JSON or a form. A body that starts like JSON is taken as that, whatever its type says. */
export function decodeBody(bytes: Buffer, contentType: string, maxValues: number): Record<string, unknown> {
  const isForm =
    /^application\/x-www-form-urlencoded/i.test(contentType) && !/^\s*\{/.test(bytes.toString('latin1', 0, 64));
  if (isForm) {
    const form = bytes.toString();
    if (form.split('&', MAX_FORM_FIELDS + 1).length > MAX_FORM_FIELDS)
      throw invalid('body', `has more than ${MAX_FORM_FIELDS} fields`);
    return Object.fromEntries(new URLSearchParams(form));
  }
  const body = parseJson(bytes, maxValues, 'body', contentType);
  if (!isObject(body)) throw invalid('body', 'must be a JSON object');
  return body;
}

/** A request's query and body as one set of parameters. */
export class Parameters {
  readonly all: Record<string, unknown>;

  constructor({ body, query }: FastifyRequest) {
    this.all = { ...(body as object), ...(query as object) };
  }

  /** Only the string `true` counts. */
  isOn(name: 'wait' | 'base64_encoded'): boolean {
    return this.all[name] === 'true';
  }

  fields(): readonly string[] {
    const asked = commaList(this.all.fields);
    if (asked.length === 0) return DEFAULT_FIELDS;
    const unknown = asked.filter(
      (field) => field !== '*' && !ALL_FIELDS.includes(field) && !EXTRA_FIELDS.includes(field),
    );
    if (unknown.length > 0) throw badRequest(`invalid fields: [${unknown.join(', ').slice(0, 500)}]`);
    return [...new Set(asked)].flatMap((field) => (field === '*' ? ALL_FIELDS : field));
  }

  pageNumber(name: 'page' | 'per_page', usual: number, most: number): number {
    const given = this.all[name] ?? usual;
    const value = typeof given === 'object' ? Number.NaN : Number(given);
    if (!Number.isInteger(value) || value < 1 || value > most) throw badRequest(`invalid ${name}: ${value}`);
    return value;
  }
}

export function commaList(value: unknown): string[] {
  return typeof value === 'string' ? value.split(',', 1000).flatMap((item) => item.trim() || []) : [];
}
