import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Config } from '../config/config.js';
import type { Problems } from '../problems/problems.js';
import type { Heartbeat } from '../store/activity.js';
import type { Submissions } from '../submissions/submissions.js';
import type { Budget } from '../system/budget.js';
import type { Metrics } from '../system/metrics.js';
import type { BodyReader } from '../tasks/body-reader.js';
import type { TaskPool } from '../tasks/tasks.js';
import type { Access } from './requests/exchange.js';

/** What the routes work with. */
export interface Services {
  config: Config;
  log: Logger;
  metrics: Metrics;
  pool: TaskPool;
  submissions: Submissions;
  problems: Problems;
  bodyReader: BodyReader;
  /** Of bytes in flight. */
  budget: Budget;
  /** For rate limits that processes share. */
  redis?: Redis;
  describeSelf: () => Heartbeat;
  isDraining: () => boolean;
  /** Aborted when a shutdown's grace is over. */
  cutOff: AbortSignal;
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The default is `read` for GET and HEAD, and else `work`. */
    access?: Access;
    /** Whether the key may come as the query parameter `X-Auth-Token`. */
    keyInQuery?: boolean;
    /** Default: `MAX_BODY_BYTES`. */
    maxBodyBytes?: (contentType: string) => number;
  }
}
