import { describe, expect, test } from 'vitest';
import { runAnswerSchema } from '../../../src/core/jobs/answer-schemas.js';
import { refusalSchema } from '../../../src/core/jobs/refusal-schema.js';
import { PROGRAM_FORMS, UNICODE_FORMS } from '../../support/encodings.js';
import { ECHO, serveForSuite } from '../../support/server.js';

const server = serveForSuite();
const MIB = 1024 * 1024;
const run = async (body) => (await server.post('/v1/run', body).expect(200)).body;
const raw = (bytes, type) =>
  fetch(`${server.url}/v1/run`, { method: 'POST', body: bytes, headers: type ? { 'content-type': type } : {} });

describe('answers', () => {
  test('have the whole result, and nothing else', async () => {
    expect(await run(ECHO)).toEqual({
      status: 'ok',
      output: 'hi',
      steps: 8,
      inputRead: 2,
      timeMs: expect.any(Number),
      tape: { pointer: 0, start: 0, cells: [0], truncated: false },
    });
  });

  test('fit their schema, with every option', async () => {
    const answer = await run({ program: '-.#[->+<]<+', breakpoints: true, profile: true });
    expect(runAnswerSchema.parse(answer)).toEqual(answer);
    expect(answer).toMatchObject({
      status: 'tape_error',
      outputBase64: '/w==',
      breakpoints: [{ steps: 2, outputLength: 1 }],
    });
  });

  test('keep bytes as they are', async () => {
    expect((await run({ program: ',[.,]', input: '\ufeffé\r\n' })).output).toBe('\ufeffé\r\n');
    expect(await run({ program: ',.,.', inputBase64: '/wA=' })).toMatchObject({
      output: '\ufffd\0',
      outputBase64: '/wA=',
    });
  });

  test('follow the dialect, with single values overridden', async () => {
    const { tape } = await run({ program: ',', dialect: 'spoj', machine: { cellBits: 16 } });
    expect(tape).toMatchObject({ start: 1_048_576, cells: [65_535] });
  });

  test('can be megabytes long', async () => {
    const answer = await run({ program: '+[.]' });
    expect([answer.status, answer.output === '\x01'.repeat(MIB)]).toEqual(['output_limit', true]);
  });

  test('place a stop in the text as it was sent', async () => {
    expect((await run({ program: 'Ook? Ook.\nOok. Ook.', language: 'ook' })).position).toEqual({
      offset: 10,
      line: 2,
      column: 1,
    });
  });
});

describe('bodies', () => {
  test.each(['application/json', 'text/plain', 'application/x-www-form-urlencoded', undefined])(
    'are JSON under %s',
    async (type) => {
      expect((await (await raw(Buffer.from('{"program":"+++&=%"}'), type)).json()).steps).toBe(3);
    },
  );

  test.each(Object.entries(UNICODE_FORMS))('may be saved as %s', async (_name, save) => {
    expect((await (await raw(save('{"program":",[.,]",\r\n"input":"é"}'))).json()).output).toBe('é');
  });

  test.each(['h2c', 'websocket'])('are read when the client offers an upgrade to %s', async (upgrade) => {
    const { body } = await server.post('/v1/run', ECHO).set({ connection: 'Upgrade', upgrade }).expect(200);
    expect(body.output).toBe('hi');
  });

  test('in a legacy code page need their charset named', async () => {
    const bytes = Buffer.from('{"program":",[.,]","input":"é"}', 'latin1');
    expect((await (await raw(bytes)).json()).detail).toMatch(/not UTF-8.*charset/);
    expect((await (await raw(bytes, 'application/json; charset=iso-8859-1')).json()).output).toBe('é');
  });

  test.each(['windows-1252', 'iso-8859-1', 'cp1252'])('in %s have its quotes and euro sign', async (charset) => {
    const bytes = Buffer.from('{"program":",[.,]","input":"\x80\x93\xe9\x94"}', 'latin1');
    expect((await (await raw(bytes, `application/json; charset=${charset}`)).json()).output).toBe('€“é”');
  });
});

describe('uploads', () => {
  const upload = (program) => server.http.post('/v1/run').attach('program', program, 'a.b');

  test.each(Object.entries(PROGRAM_FORMS))('run the same when saved as %s', async (_name, save) => {
    const { body } = await upload(save('+++ café\n.\nça <+'));
    expect(body).toMatchObject({ status: 'tape_error', output: '\x03', steps: 5, position: { line: 3, column: 5 } });
  });

  test('are in the language of their ending, unless the options name one', async () => {
    const ook = () =>
      server.http.post('/v1/run').attach('program', Buffer.from('Ook. Ook! Ook! Ook.'), 'A.OOK').field('input', 'A');
    expect((await ook()).body).toMatchObject({ output: 'A', steps: 2 });
    expect((await ook().field('options', '{"language":"brainfuck"}')).body).toMatchObject({
      output: '\0\0',
      warnings: [{ code: 'wrong_language', message: expect.stringContaining('Ook!') }],
    });
  });

  test('feed the input byte for byte, and take options', async () => {
    const input = Buffer.from([0xef, 0xbb, 0xbf, 0x0d, 0x0a, 0xff]);
    const { body } = await upload(Buffer.from(',[.,]'))
      .attach('input', input, 'in')
      .field('options', '{"limits":{"tapeCells":0}}');
    expect(body).toMatchObject({ outputBase64: input.toString('base64'), tape: { cells: [], truncated: true } });
  });

  test.each([
    ['options', '[]', 'options'],
    ['options', '{', 'options'],
    ['options', '{"program":""}', 'options.program'],
    ['stdin', 'x', 'stdin'],
    ['program', '+', 'program'],
  ])('refuse the part %s = %s', async (name, value, field) => {
    expect((await upload(Buffer.from('+')).field(name, value).expect(400)).body.field).toBe(field);
  });
});

describe('refusals', () => {
  test.each([
    ['{"program":', 400, 'invalid_request', 'body'],
    ['', 400, 'invalid_request', 'body'],
    ['[]', 400, 'invalid_request', 'body'],
    [{}, 400, 'invalid_request', 'program'],
    [{ program: 5 }, 400, 'invalid_request', 'program'],
    [{ progam: '' }, 400, 'invalid_request', 'progam'],
    [{ program: '', machine: { cellbits: 8 } }, 400, 'invalid_request', 'machine.cellbits'],
    [{ program: '', machine: { cellBits: 7 } }, 400, 'invalid_request', 'machine.cellBits'],
    [{ program: '', machine: { tapeSize: 4, startCell: 4 } }, 400, 'invalid_request', 'machine.startCell'],
    [{ program: '', dialect: 'constructor' }, 400, 'invalid_request', 'dialect'],
    [{ program: '', limits: { timeMs: 60_001 } }, 400, 'invalid_request', 'limits.timeMs'],
    [{ program: '', limits: { steps: 2 ** 53 } }, 400, 'invalid_request', 'limits.steps'],
    [{ program: '', limits: { steps: 1.5 } }, 400, 'invalid_request', 'limits.steps'],
    [{ program: '', inputBase64: 'a*b=' }, 400, 'invalid_request', 'inputBase64'],
    [{ program: '', inputBase64: 'a' }, 400, 'invalid_request', 'inputBase64'],
    [{ program: '', input: '', inputBase64: '' }, 400, 'invalid_request', 'inputBase64'],
    [{ program: '', input: '\ud83d' }, 400, 'invalid_request', 'input'],
    [{ program: '+[' }, 422, 'syntax_error', undefined],
  ])('%j is %i %s', async (body, status, code, field) => {
    const response = await server
      .post('/v1/run', body)
      .expect(status)
      .expect('content-type', /^application\/problem\+json/);
    expect(refusalSchema.parse(response.body)).toMatchObject({
      status,
      code,
      ...(field ? { field } : { position: { offset: 1 } }),
    });
    expect(response.body.detail).toContain(field ?? 'line 1, column 2');
  });

  test.each([
    ['program', () => ({ program: 'é'.repeat(8 * MIB + 1) })],
    ['input', () => ({ program: '', inputBase64: Buffer.alloc(4 * MIB + 1).toString('base64') })],
    ['body', () => ({ program: '+'.repeat(32 * MIB) })],
    ['body', () => `[${'{},'.repeat(MIB)}0]`],
  ])('a %s that is too large', async (field, body) => {
    expect((await server.post('/v1/run', body()).expect(413)).body).toMatchObject({ code: 'too_large', field });
  });

  test('a body of unknown length that turns out too large', async () => {
    const body = ReadableStream.from(Array.from({ length: 33 }, () => Buffer.alloc(MIB, ' ')));
    expect((await fetch(`${server.url}/v1/run`, { method: 'POST', body, duplex: 'half' })).status).toBe(413);
  });

  test('loops that are too deep', async () => {
    const { body } = await server.post('/v1/run', { program: '['.repeat(10_001) }).expect(422);
    expect(body).toMatchObject({ code: 'too_deep', position: { offset: 10_000 } });
  });

  test('the largest program and input are taken', async () => {
    expect(await run({ program: '+'.repeat(16 * MIB), input: 'x'.repeat(4 * MIB) })).toMatchObject({
      status: 'ok',
      steps: 16 * MIB,
    });
  });

  test('unknown routes and malformed paths', async () => {
    expect((await server.post('/v1/nope', ECHO).expect(404)).body.code).toBe('not_found');
    expect((await server.http.get('/v1/submissions/%zz').expect(400)).body.code).toBe('invalid_request');
  });
});

test('/v1/translate gives source, or the place of a syntax error', async () => {
  expect((await server.post('/v1/translate', { program: '+.', to: 'ook' }).expect(200)).body).toEqual({
    source: 'Ook. Ook. Ook! Ook.\n',
  });
  expect((await server.post('/v1/translate', { program: '', to: 'c', dialect: 'spoj' })).body.source).toContain(
    'uint32_t',
  );
  expect(
    (await server.post('/v1/translate', { program: '1 0011', language: 'spoon', to: 'c' }).expect(422)).body.position
      .offset,
  ).toBe(2);
});
