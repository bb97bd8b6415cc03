import type { Limits } from '../engine/limits.js';
import { LOCAL_BOUNDS } from './bounds.js';
import { buildRunJob, buildTranslateJob } from './build.js';
import { buildBatchJob } from './build-batch.js';
import { buildJudgeJob } from './build-judge.js';
import type { BatchRules, JudgeJob, RunJob, TranslateJob } from './jobs.js';
import { batchRequestSchema, judgeRequestSchema, runRequestSchema, translateRequestSchema } from './request-schemas.js';
import { validate } from './validate.js';

// These validate jobs for the caller's own process, as the service would but for its maximums. Here a limit may also be
// `Infinity`.

const runSchema = runRequestSchema(LOCAL_BOUNDS).omit({ inputBase64: true });
const batchSchema = batchRequestSchema(LOCAL_BOUNDS).omit({ inputsBase64: true });
const judgeSchema = judgeRequestSchema(LOCAL_BOUNDS).omit({ problem: true }).required({ cases: true });

interface Request {
  limits?: Partial<Limits>;
  [key: string]: unknown;
}

export function localRunJob(request: Request): RunJob {
  return allowingInfinity(request, (finite) => buildRunJob(validate(runSchema, finite, 'options'), LOCAL_BOUNDS));
}

export function localBatchRules(request: Request): BatchRules {
  return allowingInfinity(
    request,
    (finite) => buildBatchJob(validate(batchSchema, finite, 'options'), LOCAL_BOUNDS).rules,
  );
}

export function localJudgeJob(request: Request): JudgeJob {
  return allowingInfinity(
    request,
    (finite) => buildJudgeJob(validate(judgeSchema, finite, 'options'), LOCAL_BOUNDS) as JudgeJob,
  );
}

export function localTranslateJob(request: unknown): TranslateJob {
  return buildTranslateJob(validate(translateRequestSchema, request, 'options'), LOCAL_BOUNDS);
}

function allowingInfinity<Job extends { limits: Limits }>(request: Request, build: (finite: Request) => Job): Job {
  const lifted = Object.entries(request.limits ?? {}).filter(([, value]) => value === Number.POSITIVE_INFINITY);
  if (lifted.length === 0) return build(request);
  const job = build({
    ...request,
    limits: { ...request.limits, ...Object.fromEntries(lifted.map(([name]) => [name, 0])) },
  });
  return { ...job, limits: { ...job.limits, ...Object.fromEntries(lifted) } };
}
