import type { Limits } from '../../core/engine/limits.js';
import type { Bounds } from '../../core/jobs/bounds.js';
import { withDefaults } from '../../core/jobs/build.js';
import type { JudgeResult } from '../../core/jobs/perform-judge.js';
import { invalid } from '../../core/jobs/refusal.js';
import { outputLimitFor, referenceFailure, stepLimitFor } from '../../core/judge/derived-limits.js';

export interface Warning {
  code: string;
  message: string;
}

export interface Limited {
  limits: Limits;
  warnings: Warning[];
}

/**
 * The uploader's limits, or else the package's, or else the defaults. A package is written for another judge, so what it
 * asks for above a maximum is lowered with a warning, where a request would be refused.
 */
export function problemLimits(
  given: Partial<Limits>,
  ofPackage: Partial<Limits>,
  longestAnswerBytes: number,
  { defaults, maximums }: Bounds,
): Limited {
  const outputBytes = Math.min(outputLimitFor(longestAnswerBytes, defaults.outputBytes), maximums.outputBytes);
  const usual = { ...defaults, outputBytes };
  const warnings: Warning[] = [];
  for (const name of ['timeMs', 'outputBytes'] as const) {
    const asked = ofPackage[name];
    if (asked === undefined || given[name] !== undefined) continue;
    usual[name] = Math.min(asked, maximums[name]);
    if (asked > maximums[name])
      warnings.push({
        code: 'limit_lowered',
        message: `The package calls for limits.${name} of ${asked}, which is lowered to this service's maximum.`,
      });
  }
  const limits = withDefaults(given, usual);
  if (longestAnswerBytes > limits.outputBytes) {
    const message = `An expected output has ${longestAnswerBytes} bytes, which is more than limits.outputBytes allows.`;
    warnings.push({ code: 'limit_too_low', message });
  }
  return { limits, warnings };
}

/**
 * Sets the step limit by the reference.
 * @throws Refusal with the reference's verdict.
 */
export function limitedByReference(
  { limits, warnings }: Limited,
  reference: JudgeResult,
  stepFactor: number,
  { maximums }: Bounds,
): Limited {
  const failure = referenceFailure(reference);
  if (failure) throw invalid('reference', `must be accepted, and gets ${failure}`);
  const { steps, mostTimeMs } = stepLimitFor(reference, stepFactor, maximums.steps);
  if (stepFactor * mostTimeMs <= limits.timeMs) return { limits: { ...limits, steps }, warnings };
  const advice =
    stepFactor * mostTimeMs <= maximums.timeMs
      ? 'Raise limits.timeMs'
      : `Lower stepFactor to ${Math.max(1, Math.floor(limits.timeMs / mostTimeMs))}`;
  const slow = `The reference takes up to ${Math.round(mostTimeMs)} ms, so a solution can reach the time limit before the step limit. ${advice} for verdicts that are the same on every machine.`;
  return { limits: { ...limits, steps }, warnings: [...warnings, { code: 'limit_too_low', message: slow }] };
}
