import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { parse } from 'yaml';

export const OPENAPI = parse(readFileSync(new URL('../../openapi.yaml', import.meta.url), 'utf8'));
const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(OPENAPI, 'openapi');

/** HTTP's own, and those that only browsers look at. */
const UNLISTED_HEADER =
  /^(content-|access-control-|x-content-type-options$|connection$|keep-alive$|date$|transfer-encoding$|vary$)/;

/** Fixed paths come before those with a parameter. */
const ROUTES = Object.keys(OPENAPI.paths)
  .sort((a, b) => a.includes('{') - b.includes('{'))
  .map((path) => ({ path, pattern: new RegExp(`^${path.replace(/\{\w+\}/g, '[\\w.-]+')}/?$`) }));

/** What openapi.yaml says against this answer, if anything. A route that it does not have may answer anything. */
export function objectionTo({ req, status, headers, type, body, text }) {
  const method = req.method.toLowerCase();
  const { path } =
    ROUTES.find(({ pattern }) => pattern.test(req.path.split('?')[0].replace('/v2/piston', '/v2'))) ?? {};
  const operation = OPENAPI.paths[path]?.[method];
  if (!operation) return undefined;
  const response = operation.responses[status];
  const about = `${operation.operationId} ${status}`;
  if (!response) return `${about} is not listed`;
  const listed = Object.keys(response.headers).map((name) => name.toLowerCase());
  const unlisted = Object.keys(headers).find((name) => !UNLISTED_HEADER.test(name) && !listed.includes(name));
  if (unlisted) return `${about} does not list the header ${unlisted}`;
  if (!response.content) return text ? `${about} has no body` : undefined;
  if (!response.content[type]) return `${about} is not ${type || 'empty'}`;
  const pointer = ['paths', path, method, 'responses', String(status), 'content', type, 'schema'];
  const fits = ajv.getSchema(
    `openapi#/${pointer.map((key) => encodeURIComponent(key.replaceAll('/', '~1'))).join('/')}`,
  );
  return fits(type.endsWith('json') ? body : text) ? undefined : `${about}: ${ajv.errorsText(fits.errors)}`;
}

/** Makes each request of a supertest client fail if its answer is not as openapi.yaml says. */
export function heldToOpenApi(http) {
  const check = (response) => {
    const objection = objectionTo(response);
    if (objection) throw new Error(`openapi.yaml: ${objection}`);
  };
  const held = (method) => [method, (path) => http[method](path).expect(check)];
  return Object.fromEntries(['get', 'head', 'post', 'put', 'delete', 'options'].map(held));
}
