import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig } from '../../../src/service/config/config.js';
import { cpuCount } from '../../../src/service/config/cpu-count.js';
import { planMemory } from '../../../src/service/config/memory-plan.js';
import { scratchDirectory } from '../../support/server.js';

test('unset and empty variables have their defaults', () => {
  expect(readConfig({ PORT: '', API_KEYS: ' ' })).toMatchObject({
    PORT: 3000,
    HOST: '127.0.0.1',
    RATE_LIMIT: 1200,
    API_KEYS: [],
  });
});

test.each([
  ['PORT', '70000'],
  ['WORKERS', '0'],
  ['LOG_LEVEL', 'loud'],
  ['RATE_LIMIT', '0'],
  ['TRUST_PROXY', '1'],
  ['TRUST_PROXY', '10.0.0.0/33'],
  ['TRUST_PROXY', 'true,loopback'],
  ['API_KEYS', ','],
  ['CORS_ORIGINS', 'https://a.example/path'],
  ['REDIS_URL', 'localhost:6379'],
  ['REDIS_URL', 'redis://localhost?keyPrefix=a:'],
  ['REDIS_URL', 'redis+sentinel://a:26379,b:26379'],
  ['REDIS_URL', 'redis+sentinel://a:26379,/main'],
  ['POSTGRES_URL', 'mysql://localhost/judge'],
  ['WORKER_PORT', '-1'],
  ['DEFAULT_TIME_MS', '60001'],
  ['MAX_STEPS', '9007199254740992'],
  ['CALLBACK_HOSTS', 'https://a.example'],
  ['CALLBACK_HOSTS', 'a.example'],
  ['CALLBACK_SECRET', 'short'],
  ...[33, 34, 35, 43].map((length) => ['CALLBACK_SECRET', 'A'.repeat(length)]),
])('%s=%s is refused by name', (name, value) => {
  expect(() => readConfig({ [name]: value })).toThrow(name);
});

test.each([
  [{ 'cpu.max': '250000 100000\n' }, 2],
  [{ 'cpu.max': '50000 100000\n' }, 1],
  [{ 'cpu.max': '6400000 100000\n' }, 8],
  [{ 'cpu.max': 'max 100000\n' }, 8],
  [{ 'cpu/cpu.cfs_quota_us': '300000\n', 'cpu/cpu.cfs_period_us': '100000\n' }, 3],
  [{ 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }, 8],
  [{}, 8],
])('on 8 cores, the control group files %j give %i workers', (files, expected) => {
  const root = scratchDirectory();
  mkdirSync(join(root, 'cpu'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  expect(cpuCount(root, 8)).toBe(expected);
});

test.each([
  [256, 2, 1],
  [512, 2, 2],
  [512, 64, 2],
  [1024, 2, 2],
  [32_768, 64, 64],
])('%i MiB and %i CPUs give %i workers', (mib, cpus, workers) => {
  expect(planMemory(mib * 2 ** 20, cpus).workers).toBe(workers);
});

test('too little memory is refused with what is needed', () => {
  expect(() => readConfig({ MAX_MEMORY_BYTES: '128000000' })).toThrow(/needs 2\d\d MB.*128 MB.*MAX_MEMORY_BYTES/);
  expect(() => readConfig({ MAX_MEMORY_BYTES: '512000000', WORKERS: '32' })).toThrow(/lower WORKERS/);
  expect(readConfig({ MAX_MEMORY_BYTES: '256000000' })).toMatchObject({ WORKERS: 1, MAX_CONNECTIONS: 488 });
});
