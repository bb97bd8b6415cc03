import { createHash } from 'node:crypto';
import type { z } from 'zod';
import type { Bounds } from '../../../core/jobs/bounds.js';
import { buildRunJob, buildTranslateJob, sized } from '../../../core/jobs/build.js';
import { buildJudgeJob } from '../../../core/jobs/build-judge.js';
import { type ProblemJob, type RunJob, type Sent, toSent } from '../../../core/jobs/jobs.js';
import { invalid } from '../../../core/jobs/refusal.js';
import { judgeRequestSchema, runRequestSchema, translateRequestSchema } from '../../../core/jobs/request-schemas.js';
import { submissionRequestSchema } from '../../../core/jobs/submission-request-schemas.js';
import { validate } from '../../../core/jobs/validate.js';
import { OutOfMemory } from '../../../core/memory/meter.js';
import { announceJson } from '../../bytes/json-size.js';
import { noMemory } from '../../system/memory-budget.js';
import { type Body, isMultipart } from '../bodies/body.js';
import { maxJsonValues } from '../bodies/json.js';
import { takeLongProgram } from '../bodies/long-program.js';
import type { CallbackPolicy } from '../callback-policy.js';
import { type NewWork, newWork } from '../new-work.js';
import { requestIn, submissionIn } from './upload.js';

export interface NewV1Work extends NewWork {
  /** For a judging on a stored problem. */
  on?: Pick<ProblemJob, 'problem' | 'overrides'>;
}

export function v1Readers(bounds: Bounds, policy: CallbackPolicy) {
  const maxValues = maxJsonValues(bounds.judgeCases);
  const reader =
    <Request, Read>(schema: z.ZodType<Request>, build: (request: Request) => Read) =>
    async (body: Body): Promise<Read> =>
      build(validate(schema, await requestIn(body, maxValues)));

  const submissionSchema = submissionRequestSchema(bounds);
  const runSchema = runRequestSchema(bounds);
  const readRun = reader(runSchema, (request) => toSent(buildRunJob(request, bounds)));

  return {
    run: async (body: Body): Promise<Sent<RunJob>> => {
      const long = isMultipart(body) ? undefined : takeLongProgram(body.bytes, maxValues);
      if (!long) return readRun(body);
      try {
        const job = buildRunJob(validate(runSchema, long.request), bounds);
        return { ...job, program: sized(long.program, bounds.programBytes, 'program') };
      } catch (error) {
        // The body has been overwritten, so it cannot be read again when there is more memory.
        throw error instanceof OutOfMemory ? noMemory() : error;
      }
    },
    judge: reader(judgeRequestSchema(bounds), (request) => toSent(buildJudgeJob(request, bounds))),
    translate: reader(translateRequestSchema, (request) => toSent(buildTranslateJob(request, bounds))),
    submission: async (body: Body): Promise<NewV1Work> => {
      const { hasIdempotencyKey } = body;
      const request = validate(submissionSchema, await submissionIn(body, maxValues));
      const { run, judge, callbackUrl, priority, labels } = request;
      const job = run ? buildRunJob(run, bounds, 'run.') : judge && buildJudgeJob(judge, bounds, 'judge.');
      if (!job || (run && judge)) throw invalid('body', 'must have either run or judge');
      const objection = callbackUrl === undefined ? undefined : policy.objection(callbackUrl);
      if (objection) throw invalid('callbackUrl', objection);
      return {
        ...newWork(toSent(job)),
        callbackUrl,
        priority,
        labels,
        // Stored hashes rest on the order of the keys in the schemas.
        requestHash: hasIdempotencyKey ? hashOf(request) : undefined,
        on: job.kind === 'problem' ? { problem: job.problem, overrides: job.overrides } : undefined,
      };
    },
  };
}

function hashOf(request: object): string {
  announceJson(request);
  return createHash('sha256').update(JSON.stringify(request)).digest('hex');
}
