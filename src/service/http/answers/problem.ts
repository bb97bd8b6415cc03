import { refusalSchema } from '../../../core/jobs/refusal-schema.js';
import { toProblemDetails } from '../../wire-formats/v1/problem-details.js';
import { describeRefusals, type RefusalWriter } from './refusals.js';

const MEDIA_TYPE = 'application/problem+json';

export const writeProblem: RefusalWriter = (reply, refusal) => {
  reply.type(MEDIA_TYPE).send(JSON.stringify(toProblemDetails(refusal)));
};

export const problems = describeRefusals(() => refusalSchema, MEDIA_TYPE);
