import type { Bounds } from './bounds.js';
import { oneOf, programText, sized, withDefaults } from './build.js';
import { buildMachine, checkOptions } from './build-machine.js';
import { compact, type JudgeJob, type ProblemJob, type TestData } from './jobs.js';
import { buildPlan } from './plan-schema.js';
import { invalid } from './refusal.js';
import type { JudgeRequest } from './request-schemas.js';

export function buildJudgeJob(request: JudgeRequest, bounds: Bounds, path = ''): JudgeJob | ProblemJob {
  const { problem, cases, dialect, machine, limits, compare, stopOnFailure, feedback } = request;
  const common = {
    ...programText(request, bounds, `${path}program`),
    totalOutputBytes: bounds.judgeOutputBytes,
  };
  if (problem !== undefined) {
    if (cases || request.groups)
      throw invalid(path + (cases ? 'cases' : 'groups'), `cannot be given together with ${path}problem`);
    checkOptions(request, path);
    const overrides = { dialect, machine, limits, compare, stopOnFailure };
    return { kind: 'problem', ...common, problem, feedback, overrides };
  }
  if (!cases) throw invalid(`${path}cases`, `is required, or else ${path}problem`);
  return {
    kind: 'judge',
    ...common,
    feedback: feedback ?? 'full',
    cases: testData(cases, bounds.inputBytes, path),
    plan: buildPlan({ ...request, cases }, path),
    machine: buildMachine(request, path),
    limits: withDefaults(limits, bounds.defaults),
    totalTimeMs: bounds.judgeTimeMs,
  };
}

export function testData(cases: NonNullable<JudgeRequest['cases']>, maxInputBytes: number, path = ''): TestData[] {
  return cases.map((given, index) => {
    const prefix = `${path}cases[${index}].`;
    const input = oneOf(given.input, given.inputBase64, `${prefix}input`) ?? '';
    const expected = oneOf(given.expectedOutput, given.expectedOutputBase64, `${prefix}expectedOutput`);
    if (expected === undefined) throw invalid(`${prefix}expectedOutput`, 'is required, or else expectedOutputBase64');
    return { input: compact(sized(input, maxInputBytes, `${prefix}input`)), expected: compact(expected) };
  });
}
