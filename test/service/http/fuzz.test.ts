import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programs } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { ECHO, serveForSuite } from '../../support/server.js';

const server = serveForSuite({ MAX_TIME_MS: '30', MAX_OUTPUT_BYTES: '4096', JUDGE0_ADMIN_KEYS: 'admin' });

const odd = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(-1, 0, 0.5, 1e308, 2 ** 53, '', '\0', '\ud800', '__proto__', 'constructor', 'true', '*', [[]], {
    toString: 1,
  }),
);
/** Mostly right, so that requests get deep before something is wrong with them. */
const mostly = (right) => fc.oneof({ weight: 7, arbitrary: right }, { weight: 1, arbitrary: odd });
const oneOf = (...values) => mostly(fc.constantFrom(...values));
const object = (required, optional = {}) =>
  mostly(fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) }));
const listOf = (item) => mostly(fc.array(item, { maxLength: 3 }));

const text = mostly(fc.string({ unit: 'binary' }));
const program = mostly(
  fc.oneof(programs, fc.string({ unit: fc.constantFrom(...'[]+-<>.,01#', 'Ook.', 'Ook!', 'Ook?') })),
);
const common = {
  language: oneOf('brainfuck', 'brainfuck', 'ook', 'spoon'),
  dialect: oneOf('classic', 'tio', 'spoj'),
  machine: object(
    {},
    {
      cellBits: oneOf(8, 16, 32),
      tapeSize: oneOf(1, 3, 2 ** 24),
      startCell: oneOf(0, 2),
      tapeEdge: oneOf('wrap'),
      cellOverflow: oneOf('error'),
    },
  ),
};
const limits = object(
  {},
  { steps: oneOf(0, 9, 1e15), timeMs: oneOf(0, 5), outputBytes: oneOf(0, 7), tapeCells: oneOf(0, 3) },
);
const run = object({ program }, { ...common, limits, input: text, breakpoints: oneOf(true), profile: oneOf(true) });
const cases = listOf(object({ expectedOutput: text }, { name: text, inputBase64: mostly(fc.base64String()) }));
const judge = object({ program, cases }, { ...common, limits, compare: oneOf('lines', 'tokens', 'exact') });
const order = object(
  { source_code: program, language_id: oneOf(1000, '1003') },
  {
    stdin: text,
    expected_output: text,
    cpu_time_limit: oneOf(0, '0.01'),
    max_file_size: oneOf(0, 1),
    callback_url: oneOf(null),
    base64_encoded: oneOf('true'),
  },
);
const piston = object(
  {
    language: oneOf('bf'),
    version: oneOf('*', '2.x'),
    files: listOf(object({ content: program }, { encoding: oneOf('utf8', 'hex') })),
  },
  { stdin: text, run_timeout: oneOf(0, 5, 3000), compile_memory_limit: oneOf(-1) },
);

const BODIES = {
  '/v1/run': run,
  '/v1/judge': judge,
  '/v1/translate': object({ program, to: oneOf('c', 'python', 'ook', 'spoon') }, common),
  '/v1/submissions': fc.oneof(object({ run }), object({ judge })),
  '/submissions': order,
  '/submissions/batch': object({ submissions: listOf(order) }),
  '/api/v2/execute': piston,
};

const multipart =
  '--x\r\nContent-Disposition: form-data; name="program"\r\n\r\n+\r\n--x\r\nContent-Disposition: form-data; name="options"\r\n\r\n{}\r\n--x--\r\n';
const spliced = (whole) =>
  fc.tuple(whole, fc.nat(), fc.nat(12), fc.uint8Array({ maxLength: 4 })).map(([given, at, cut, added]) => {
    const bytes = Buffer.from(given);
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + cut)]);
  });
const types = fc.constantFrom(
  'application/json',
  'multipart/form-data',
  'multipart/form-data; boundary=x',
  'application/x-www-form-urlencoded',
  'text/plain; charset=nope',
  '/;=',
  '',
);
const queries = fc
  .array(
    fc.tuple(
      fc.constantFrom('wait', 'fields', 'base64_encoded', 'tokens', 'page', 'per_page', 'waitMs', '__proto__'),
      fc.constantFrom('true', '*', 'steps,tape', '-1', '1e99', '%', '', 'a,,b'),
    ),
    { maxLength: 3 },
  )
  .map((pairs) => `?${pairs.map((pair) => pair.join('=')).join('&')}`);

const requests = fc.constantFrom(...Object.keys(BODIES)).chain((path) => {
  const json = BODIES[path].map((body) => JSON.stringify(body));
  const post = (body, type) =>
    fc.record({ method: fc.constant('POST'), path: fc.constant(path), query: queries, body, type });
  const ends = fc.constantFrom(
    '',
    '/x',
    '/%',
    '/batch',
    `/${'a'.repeat(300)}`,
    '/00000000-0000-4000-8000-000000000000',
  );
  return fc.oneof(
    { weight: 6, arbitrary: post(json, fc.constant('application/json')) },
    { weight: 1, arbitrary: post(spliced(json), types) },
    { weight: 1, arbitrary: post(spliced(fc.constant(multipart)), fc.constant('multipart/form-data; boundary=x')) },
    {
      weight: 1,
      arbitrary: fc.record({
        method: fc.constantFrom('GET', 'DELETE', 'PUT', 'HEAD'),
        path: ends.map((end) => path + end),
        query: queries,
        type: types,
      }),
    },
  );
});

test('generated requests never get a 500, hang, or kill a worker', { timeout }, async () => {
  const statuses = new Set();
  const property = fc.asyncProperty(requests, async ({ method, path, query, body, type }) => {
    const headers = { 'content-type': type, 'x-auth-user': 'admin' };
    const response = await fetch(server.url + path + query, {
      method,
      body,
      headers,
      signal: AbortSignal.timeout(20_000),
    });
    const answer = await response.text();
    expect(response.status, answer).toBeLessThan(500);
    statuses.add(response.status);
  });
  await fc.assert(property, { seed, numRuns });

  expect([...statuses]).toEqual(expect.arrayContaining([200, 201, 202, 400, 404, 422]));
  expect(server.logLines.filter((line) => JSON.parse(line).level >= 50)).toEqual([]);
  expect((await server.post('/v1/run', ECHO)).body.output).toBe('hi');
});
