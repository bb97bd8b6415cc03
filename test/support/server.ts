import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import supertest from 'supertest';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { readConfig } from '../../src/service/config/config.js';
import { startServer } from '../../src/service/startup/server.js';
import { heldToOpenApi } from './openapi.js';

export const FAULTY_WORKER = new URL('./faulty-worker.mjs', import.meta.url).href;

/** A binary counter. It outlasts any time limit, and no state of it comes twice. */
export const ENDLESS = '>+[[>]+<[-<]>+]';
export const endless = (timeMs) => ({ program: ENDLESS, limits: { timeMs, steps: Number.MAX_SAFE_INTEGER } });
/** Prints so many bytes that do not compress. */
export const noise = (bytes) => ({
  program: ',+[-.,+]',
  machine: { cellBits: 16, eof: 'minus-one' },
  inputBase64: randomBytes(bytes).toString('base64'),
});
export const bearer = (key) => ({ authorization: `Bearer ${key}` });
export const ECHO = { program: ',[.,]', input: 'hi' };

const newDirectory = () => mkdtempSync(join(tmpdir(), 'tapehead-test-'));

/** A directory that is removed when the test ends. */
export function scratchDirectory() {
  const directory = newDirectory();
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** The whole service, with its real pool, on a free loopback port. */
export async function serve(environment = {}, internals = {}) {
  const directory = newDirectory();
  const logLines = [];
  const log = pino({ level: 'trace' }, { write: (line) => logLines.push(line) });
  const config = readConfig({ PORT: '0', WORKERS: '1', RATE_LIMIT: 'off', DATA_DIR: directory, ...environment });
  const server = await startServer(config, log, { warmUp: false, ...internals });
  const http = heldToOpenApi(supertest(server.url));
  let closing;
  return {
    url: server.url,
    http,
    directory,
    logLines,
    post: (path, body) => http.post(path).send(body),
    metric: async (name) => (await server.metrics.registry.getSingleMetric(`tapehead_${name}`).get()).values[0]?.value,
    close: () => {
      closing ??= server.close().then(() => rmSync(directory, { recursive: true }));
      return closing;
    },
  };
}

export async function serveForTest(environment, internals) {
  const server = await serve(environment, internals);
  onTestFinished(server.close);
  return server;
}

/** The object is filled in before the suite's first test. `environment` may be a function that gives it. */
export function serveForSuite(environment, internals) {
  const server = {};
  beforeAll(async () => {
    Object.assign(
      server,
      await serve(typeof environment === 'function' ? await environment() : environment, internals),
    );
  });
  afterAll(() => server.close());
  return server;
}

/** Retries an assertion on `read()` until it holds. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });
