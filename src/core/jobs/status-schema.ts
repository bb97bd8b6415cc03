import { z } from 'zod';
import { count } from './answer-schemas.js';
import { PRIORITIES } from './submission-terms.js';

const load = {
  backlog: z
    .record(z.enum(PRIORITIES), z.object({ count, oldestWaitMs: count.describe('Of those that are `queued`, or 0.') }))
    .describe('Submissions that have not ended.'),
  backlogBytes: count,
  storedBytes: count.describe('Of submissions and problems.'),
  failingCallbacks: count.describe('Those that wait for another attempt.'),
};

const processSchema = z.object({
  id: z.string().describe('New at each start.'),
  role: z.enum(['server', 'worker']),
  host: z.string(),
  alive: z.boolean().describe('False once it has missed several heartbeats.'),
  lastSeenAt: z.string(),
  threads: count,
  busyThreads: count,
  memoryBytes: count.describe('What is resident.'),
  maxMemoryBytes: count.describe('Its `MAX_MEMORY_BYTES`.'),
  budget: z
    .object({ reservedBytes: count, maxBytes: count, waiting: count.describe('Tasks that wait for room in it.') })
    .describe('The part of that memory which is for work.'),
});

export const statusSchema = z.object({
  at: z.string().describe("Now, by the store's clock."),
  ...load,
  maxBacklog: count,
  maxBacklogBytes: count,
  maxStoreBytes: count.describe('What the store may hold, and has the room for.'),
  own: z
    .object({ client: z.string().describe('What the log calls you.'), ...load })
    .describe('Your share of the figures above.'),
  ended: z
    .object({
      windowMs: count,
      bucketMs: count,
      buckets: z
        .array(z.object({ at: z.string(), counts: z.record(z.string(), count) }))
        .describe('Oldest first, without the empty ones. A judging counts under its verdict, and all else by state.'),
    })
    .describe('The submissions of all clients that have ended lately.'),
  processes: z.array(processSchema).describe('The servers and workers that share the store.'),
});

export type ServiceStatus = z.infer<typeof statusSchema>;
