import type { Limits } from '../../../core/engine/limits.js';
import { type Machine, resolveMachine } from '../../../core/engine/machine.js';
import type { Bounds } from '../../../core/jobs/bounds.js';
import { programText, sized } from '../../../core/jobs/build.js';
import { testData } from '../../../core/jobs/build-judge.js';
import { checkedMachine, checkWidthOrRange } from '../../../core/jobs/build-machine.js';
import { byteLengthOf, type ProgramText, type Sent, type TestData, toSent } from '../../../core/jobs/jobs.js';
import { buildPlan } from '../../../core/jobs/plan-schema.js';
import { invalid, Refusal } from '../../../core/jobs/refusal.js';
import { DEFAULT_STEP_FACTOR, type ProblemRequest, problemRequestSchema } from '../../../core/jobs/request-schemas.js';
import { validate } from '../../../core/jobs/validate.js';
import type { Plan } from '../../../core/judge/plan.js';
import { decodeProgram } from '../../../core/language/decode.js';
import { type Body, isMultipart, startsLikeJson } from '../bodies/body.js';
import { maxJsonValues, parseJson } from '../bodies/json.js';
import { readUpload } from './upload.js';
import { withQuery } from './upload-query.js';

/** Where a problem's tests are: still in their zip, or given as JSON. */
export type TestSource =
  ({ zip: Uint8Array } & Pick<ProblemRequest, 'compare' | 'binary' | 'pick'>) | { plan: Plan; cases: TestData[] };

export interface NewProblem {
  source: TestSource;
  machine: Machine;
  limits: Partial<Limits>;
  stopOnFailure?: boolean;
  feedback?: ProblemRequest['feedback'];
  unmatched?: ProblemRequest['unmatched'];
  reference?: Sent<ProgramText>;
  stepFactor: number;
}

export function problemReader(bounds: Bounds): (body: Body) => Promise<NewProblem> {
  const schema = problemRequestSchema(bounds);
  return async (body) => {
    const { zip, options } = await split(body, bounds);
    const inBody = validate(schema, options, isMultipart(body) ? 'options' : 'body');
    const request = withQuery(inBody, body.query, Object.keys(schema.shape));
    const { reference, language, stepFactor, stopOnFailure, limits = {} } = request;
    if (stepFactor !== undefined && reference === undefined) throw invalid('stepFactor', 'needs a reference');
    checkWidthOrRange(request.machine);
    return {
      source: zip ? zipSource(zip, request, bounds) : inlineSource(request, bounds),
      machine: checkedMachine(resolveMachine(request.dialect, request.machine)),
      limits,
      stopOnFailure,
      feedback: request.feedback,
      unmatched: request.unmatched,
      reference:
        reference === undefined
          ? undefined
          : toSent(programText({ program: reference, language }, bounds, 'reference')),
      stepFactor: stepFactor ?? DEFAULT_STEP_FACTOR,
    };
  };
}

async function split(body: Body, bounds: Bounds): Promise<{ zip?: Uint8Array; options: unknown }> {
  const maxValues = maxJsonValues(bounds.problemTests);
  if (body.bytes.length === 0) throw invalid('body', 'is required: a zip of tests, or JSON with cases');
  if (isMultipart(body)) {
    const { parts, options } = await readUpload(
      body,
      { package: ['cases', 'groups'], reference: ['reference'] },
      maxValues,
    );
    return {
      zip: parts.package,
      options: { ...options, ...(parts.reference && { reference: decodeProgram(parts.reference) }) },
    };
  }
  if (!startsLikeJson(body)) return { zip: body.bytes, options: {} };
  return { options: parseJson(sized(body.bytes, bounds.bodyBytes, 'body'), maxValues, 'body', body.contentType) };
}

function zipSource(zip: Uint8Array, { compare, binary, pick }: ProblemRequest, bounds: Bounds): TestSource {
  return { zip: sized(zip, bounds.packageBytes, 'package'), compare, binary, pick };
}

function inlineSource(request: ProblemRequest, bounds: Bounds): TestSource {
  if (!request.cases) throw invalid('cases', 'is required, or else a zip of tests, as the body or as the part package');
  const cases = testData(request.cases, bounds.testBytes);
  let bytes = 0;
  for (const [index, { input, expected }] of cases.entries())
    bytes += byteLengthOf(input) + byteLengthOf(sized(expected, bounds.testBytes, `cases[${index}].expectedOutput`));
  if (bytes > bounds.problemBytes)
    throw new Refusal('too_large', `cases: are ${bytes} bytes, and the limit is ${bounds.problemBytes}`, {
      field: 'cases',
    });
  return { plan: buildPlan({ ...request, cases: request.cases }), cases };
}
