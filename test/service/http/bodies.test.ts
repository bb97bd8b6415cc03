import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ECHO, eventually, serveForSuite } from '../../support/server.js';

const MIB = 1024 * 1024;
const server = serveForSuite();
const send = (path, bytes, encoding = 'gzip') => server.http.post(path).set('content-encoding', encoding).send(bytes);
const packed = (value) => gzipSync(JSON.stringify(value));

describe('a body in gzip', () => {
  test('is taken by every API', async () => {
    expect((await send('/v1/run', packed({ program: `${'><'.repeat(6 * MIB)}+.` }))).body).toMatchObject({
      output: '\x01',
      steps: 12 * MIB + 2,
    });
    expect(
      (await send('/submissions?wait=true', packed({ source_code: '+.', language_id: 1000 }), 'GZIP')).body.stdout,
    ).toBe('\x01');
    const piston = { language: 'bf', version: '*', files: [{ content: '+.' }] };
    expect((await send('/api/v2/execute', packed(piston), 'x-gzip')).body.run.stdout).toBe('\x01');
  });

  test('is refused as soon as it unpacks past the limit, before the rest is sent', async () => {
    const member = gzipSync(Buffer.alloc(33 * MIB, ' '));
    const socket = connect(new URL(server.url).port, '127.0.0.1');
    socket.write(
      `POST /v1/run HTTP/1.1\r\nHost: test\r\nContent-Encoding: gzip\r\nContent-Length: ${100 * member.length}\r\n\r\n`,
    );
    socket.write(member);
    expect(String((await once(socket, 'data'))[0])).toMatch(/^HTTP\/1.1 413.*unpacks to more than/s);
    socket.destroy();
    await eventually(() => server.metric('in_flight_bytes')).toBe(0);
  });

  test.each([
    ['gzip', Buffer.from('{}'), /not valid gzip/],
    ['gzip', packed(ECHO).subarray(0, -9), /not valid gzip/],
    ['br', packed(ECHO), /send the body in gzip/],
  ])('that is bad, as %s, is refused with the cause (%#)', async (encoding, bytes, detail) => {
    expect((await send('/v1/run', bytes, encoding).expect(400)).body.detail).toMatch(detail);
  });
});

test('a body that comes a byte at a time is read whole', async () => {
  const input = 'abcdefg'.repeat(20_000);
  const chunks = [...JSON.stringify({ ...ECHO, input })].map((character) => `1\r\n${character}\r\n`);
  const socket = connect(new URL(server.url).port, '127.0.0.1');
  socket.write(
    `POST /v1/run HTTP/1.1\r\nHost: test\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n${chunks.join('')}0\r\n\r\n`,
  );
  expect(await text(socket)).toContain(`"inputRead":${input.length}`);
});

test('costly bodies are read on a thread, and mean the same as small ones', async () => {
  const form = await server.http
    .post('/submissions?wait=true&fields=stdout,status_id')
    .type('form')
    .send(`language_id=1000&source_code=,.,.,.&stdin=${'a+'.repeat(2 * MIB)}`);
  expect(form.body).toEqual({ stdout: 'a a', status_id: 3 });
  const { body } = await server.post('/v1/run', {
    program: ',+[,+]',
    dialect: 'codewars',
    inputBase64: 'A\n'.repeat(4e6),
  });
  expect(body.inputRead).toBe(3e6);
  expect((await server.post('/v1/run', { program: ' '.repeat(MIB), limts: {} }).expect(400)).body.field).toBe('limts');
});
