import { type ServiceStatus, statusSchema } from '../../../core/jobs/status-schema.js';
import { BUCKET_MS, KEPT_MS } from '../../store/activity.js';
import { rosterOf } from '../../submissions/roster.js';
import { logName } from '../../system/log.js';
import { problems } from '../answers/problem.js';
import type { App, Services } from '../services.js';

const timeOf = (ms: number): string => new Date(ms).toISOString();

export function statusRoute(app: App, { config, submissions, describeSelf }: Services): void {
  app.get(
    '/v1/status',
    {
      schema: {
        tags: ['Operating'],
        operationId: 'status',
        summary: 'The load, the rate of work, and each server and worker',
        description: 'These are the figures of the page at `/status`.',
        response: { 200: statusSchema, ...problems() },
      },
    },
    async ({ exchange: { client } }): Promise<ServiceStatus> => {
      const [load, own, usage, endings, seen] = await Promise.all([
        submissions.load(),
        submissions.load(client),
        submissions.usage(),
        submissions.endings(),
        submissions.processes(),
      ]);
      const { nowMs, processes } = rosterOf(seen, describeSelf());
      const buckets = endings.map(({ atMs, counts }) => ({ at: timeOf(atMs), counts }));
      return {
        at: timeOf(nowMs),
        ...load,
        maxBacklog: config.MAX_BACKLOG,
        maxBacklogBytes: config.MAX_BACKLOG_BYTES,
        maxStoreBytes: usage.capacityBytes,
        own: { client: logName(client), ...own },
        ended: { windowMs: KEPT_MS, bucketMs: BUCKET_MS, buckets },
        processes: processes.map(({ lastSeenMs, ...rest }) => ({ ...rest, lastSeenAt: timeOf(lastSeenMs) })),
      };
    },
  );
}
