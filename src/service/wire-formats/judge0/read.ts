import type { Bounds } from '../../../core/jobs/bounds.js';
import type { Body } from '../bodies/body.js';
import { isObject } from '../bodies/json.js';
import type { CallbackPolicy } from '../callback-policy.js';
import { checkBatchSize, fieldsOf, isOn, type Parameters, parametersOf } from './parameters.js';
import { readSubmission } from './read-submission.js';

/** How submissions are to be shown. */
export interface Showing {
  fields: readonly string[];
  isBase64: boolean;
}

export function showingOf(parameters: Parameters): Showing {
  return { fields: fieldsOf(parameters), isBase64: isOn(parameters, 'base64_encoded') };
}

export function judge0Readers(bounds: Bounds, policy: CallbackPolicy) {
  return {
    judge0Submission: async (body: Body) => {
      const parameters = await parametersOf(body);
      const showing = showingOf(parameters);
      return {
        showing,
        isWaiting: isOn(parameters, 'wait'),
        ...readSubmission(parameters, showing.isBase64, bounds, policy),
      };
    },
    judge0Batch: async (body: Body) => {
      const parameters = await parametersOf(body);
      const items: unknown[] = Array.isArray(parameters.submissions) ? parameters.submissions : [];
      checkBatchSize(items);
      return items.map((item) =>
        readSubmission(isObject(item) ? item : {}, isOn(parameters, 'base64_encoded'), bounds, policy),
      );
    },
    judge0Showing: async (body: Body) => showingOf(await parametersOf(body)),
  };
}
