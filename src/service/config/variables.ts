import { isIP } from 'node:net';
import { z } from 'zod';
import { CEILINGS, DEFAULT_BOUNDS } from '../../core/jobs/bounds.js';
import { parseRedisUrl } from '../store/redis/url.js';
import { parseHostRule } from '../wire-formats/callback-policy.js';
import { availableMemoryBytes } from './memory-plan.js';

const MIB = 1024 * 1024;
const MAX_TIMER_MS = 2 ** 30;
const { defaults, maximums } = DEFAULT_BOUNDS;

function whole(least: number, most: number) {
  const fits = (text: string): boolean => /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most;
  return z.string().refine(fits, `must be a whole number from ${least} to ${most}`).transform(Number);
}

function list(isValid: (item: string) => boolean, what: string) {
  return z
    .string()
    .transform((text) => text.split(',').flatMap((item) => item.trim() || []))
    .refine((items) => items.length > 0 && items.every(isValid), `must be a comma-separated list of ${what}`)
    .default([]);
}

const keys = list((key) => /^[\x21-\x7e]+$/.test(key), 'keys in printable ASCII without spaces');

function isProxy(item: string): boolean {
  const [address, prefix, ...rest] = item.split('/');
  const prefixFits =
    prefix === undefined || (/^[1-9]\d*$/.test(prefix) && Number(prefix) <= (isIP(address) === 4 ? 32 : 128));
  const isNamed = ['true', 'false', 'loopback', 'linklocal', 'uniquelocal'].includes(item);
  return isNamed || (isIP(address) !== 0 && prefixFits && rest.length === 0);
}

const isOrigin = (item: string): boolean => item === '*' || (URL.canParse(item) && new URL(item).origin === item);
const isPostgresUrl = (text: string): boolean => /^postgres(ql)?:\/\//.test(text) && URL.canParse(text);
/** The receivers' libraries reject base64 without its padding. */
const isSecret = (text: string): boolean =>
  /^(whsec_)?[A-Za-z0-9+/]{32,}={0,2}$/.test(text) && text.replace(/^whsec_/, '').length % 4 === 0;
const LOG_LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'] as const;

/** Every environment variable. docs/reference/configuration.md describes them, and a test holds the two together. */
export const variablesSchema = z.object({
  PORT: whole(0, 65_535).default(3000),
  WORKER_PORT: whole(0, 65_535).optional(),
  HOST: z.string().default('127.0.0.1'),
  WORKERS: whole(1, 1024).optional(),
  MAX_MEMORY_BYTES: whole(1, 2 ** 50).default(availableMemoryBytes),
  LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('info'),
  SHUTDOWN_MS: whole(0, MAX_TIMER_MS).default(20_000),
  SHUTDOWN_DELAY_MS: whole(0, MAX_TIMER_MS).default(0),

  API_KEYS: keys,
  JUDGE0_ADMIN_KEYS: keys,
  RATE_LIMIT: z.union([z.literal('off'), whole(1, 1e9)], 'must be a whole number from 1, or off').default(1200),
  TRUST_PROXY: list(isProxy, 'addresses or ranges such as 10.0.0.0/8 (not a number of hops), or true'),
  CORS_ORIGINS: list(isOrigin, 'origins such as https://judge.example, or *'),

  DEFAULT_STEPS: whole(0, CEILINGS.limits.steps).optional(),
  MAX_STEPS: whole(1, CEILINGS.limits.steps).default(maximums.steps),
  DEFAULT_TIME_MS: whole(1, CEILINGS.limits.timeMs).optional(),
  MAX_TIME_MS: whole(1, CEILINGS.limits.timeMs).default(maximums.timeMs),
  DEFAULT_OUTPUT_BYTES: whole(0, CEILINGS.limits.outputBytes).optional(),
  MAX_OUTPUT_BYTES: whole(1, CEILINGS.limits.outputBytes).default(maximums.outputBytes),
  DEFAULT_TAPE_CELLS: whole(0, CEILINGS.limits.tapeCells).optional(),
  MAX_TAPE_CELLS: whole(1, CEILINGS.limits.tapeCells).default(maximums.tapeCells),
  MAX_PROGRAM_BYTES: whole(1, CEILINGS.programBytes).default(DEFAULT_BOUNDS.programBytes),
  MAX_INPUT_BYTES: whole(1, CEILINGS.inputBytes).default(DEFAULT_BOUNDS.inputBytes),
  MAX_BODY_BYTES: whole(1, 256 * MIB).default(DEFAULT_BOUNDS.bodyBytes),
  MAX_NESTING: whole(1, 100_000).default(DEFAULT_BOUNDS.nesting),
  MAX_JUDGE_CASES: whole(1, 100_000).default(DEFAULT_BOUNDS.judgeCases),
  MAX_JUDGE_TIME_MS: whole(1, MAX_TIMER_MS).default(DEFAULT_BOUNDS.judgeTimeMs),
  MAX_JUDGE_OUTPUT_BYTES: whole(0, CEILINGS.limits.outputBytes).default(DEFAULT_BOUNDS.judgeOutputBytes),
  MAX_PACKAGE_BYTES: whole(1, 1024 * MIB).default(DEFAULT_BOUNDS.packageBytes),
  MAX_PROBLEM_BYTES: whole(1, 2 ** 40).default(DEFAULT_BOUNDS.problemBytes),
  MAX_PROBLEM_TESTS: whole(1, 100_000).default(DEFAULT_BOUNDS.problemTests),
  MAX_TEST_BYTES: whole(1, CEILINGS.inputBytes).default(DEFAULT_BOUNDS.testBytes),

  MAX_QUEUE: whole(0, 1e6).default(256),
  MAX_QUEUE_WAIT_MS: whole(1, MAX_TIMER_MS).default(30_000),
  MAX_IN_FLIGHT_BYTES: whole(1, 2 ** 40).default(128 * MIB),
  MAX_CONNECTIONS: whole(1, 1e6).optional(),
  KEEP_ALIVE_MS: whole(1, MAX_TIMER_MS).default(72_000),
  TRANSFER_TIMEOUT_MS: whole(1, MAX_TIMER_MS).default(60_000),
  MAX_SOCKETS: whole(0, 1e6).default(256),
  SOCKET_IDLE_MS: whole(1, MAX_TIMER_MS).default(60_000),
  PROGRAM_CACHE_BYTES: whole(0, 2 ** 40).default(32 * MIB),

  DATA_DIR: z.string().default('data'),
  POSTGRES_URL: z.string().refine(isPostgresUrl, 'must be a postgres:// or postgresql:// URL with one host').optional(),
  REDIS_URL: z
    .string()
    .refine(parseRedisUrl, 'must be a redis://, rediss:// or redis+sentinel://host:port,host:port/name URL')
    .refine(
      (text) => !parseRedisUrl(text)?.url.searchParams.get('keyPrefix'),
      'cannot have a keyPrefix. Use a database number',
    )
    .optional(),
  MAX_BACKLOG: whole(1, 1e9).default(10_000),
  MAX_BACKLOG_BYTES: whole(1, 2 ** 40).default(256 * MIB),
  MAX_STORE_BYTES: whole(1, 2 ** 50).default(16 * 1024 * MIB),
  PROBLEM_QUOTA_BYTES: whole(0, 2 ** 50).default(2048 * MIB),
  RESULT_TTL_MS: whole(1, 2 ** 40).default(24 * 60 * 60 * 1000),
  CALLBACK_HOSTS: list((item) => parseHostRule(item) !== undefined, 'hosts, each with or without a port'),
  CALLBACK_SECRET: list(
    isSecret,
    'secrets of at least 24 bytes in base64, padded with = to a multiple of 4 characters, with or without whsec_ in front',
  ),
});

export type Variables = z.infer<typeof variablesSchema>;

/** For each run limit: its two variables, and the default that holds unless the maximum is lower. */
export const LIMIT_VARIABLES = {
  steps: ['DEFAULT_STEPS', 'MAX_STEPS', defaults.steps],
  timeMs: ['DEFAULT_TIME_MS', 'MAX_TIME_MS', defaults.timeMs],
  outputBytes: ['DEFAULT_OUTPUT_BYTES', 'MAX_OUTPUT_BYTES', defaults.outputBytes],
  tapeCells: ['DEFAULT_TAPE_CELLS', 'MAX_TAPE_CELLS', defaults.tapeCells],
} as const;
