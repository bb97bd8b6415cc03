import { LOCAL_BOUNDS } from './bounds.js';
import { buildRunJob } from './build.js';
import type { RunJob } from './jobs.js';
import { runRequestSchema } from './request-schemas.js';
import { validate } from './validate.js';

const schema = runRequestSchema(LOCAL_BOUNDS).omit({ inputBase64: true });

/** Validates a run in the caller's own process, as the service would but for its maximums. */
export function localRunJob(request: unknown): RunJob {
  return buildRunJob(validate(schema, request, 'options'), LOCAL_BOUNDS);
}
