import type { Limits } from '../engine/limits.js';
import { type Machine, resolveMachine } from '../engine/machine.js';
import type { Bounds } from './bounds.js';
import { byteLengthOf, type Data, type JudgeJob, type ProgramText, type RunJob, type TranslateJob } from './jobs.js';
import { invalid, Refusal } from './refusal.js';
import type { JudgeRequest, RunRequest, TranslateRequest } from './request-schemas.js';

// These turn requests that fit their schemas into jobs, and refuse what a schema cannot see. `path` goes before the
// field names in refusals, for a request that is nested in another.

export function buildRunJob(request: RunRequest, bounds: Bounds, path = ''): RunJob {
  return {
    kind: 'run',
    ...programAndMachine(request, bounds, path),
    input: sized(oneOf(request.input, request.inputBase64, `${path}input`) ?? '', bounds.inputBytes, `${path}input`),
    limits: withDefaults(request.limits, bounds.defaults),
    breakpoints: request.breakpoints ?? false,
    profile: request.profile ?? false,
  };
}

export function buildJudgeJob(request: JudgeRequest, bounds: Bounds, path = ''): JudgeJob {
  const cases = request.cases.map((given, index) => {
    const prefix = `${path}cases[${index}].`;
    const input = oneOf(given.input, given.inputBase64, `${prefix}input`) ?? '';
    const expected = oneOf(given.expectedOutput, given.expectedOutputBase64, `${prefix}expectedOutput`);
    if (expected === undefined) throw invalid(`${prefix}expectedOutput`, 'is required, or else expectedOutputBase64');
    return {
      name: given.name ?? String(index + 1),
      input: sized(input, bounds.inputBytes, `${prefix}input`),
      expected,
    };
  });
  return {
    kind: 'judge',
    ...programAndMachine(request, bounds, path),
    cases,
    compare: request.compare ?? 'lines',
    stopOnFailure: request.stopOnFailure ?? false,
    limits: withDefaults(request.limits, bounds.defaults),
    totalTimeMs: bounds.judgeTimeMs,
    totalOutputBytes: bounds.judgeOutputBytes,
  };
}

export function buildTranslateJob(request: TranslateRequest, bounds: Bounds): TranslateJob {
  return { kind: 'translate', ...programAndMachine(request, bounds, ''), to: request.to };
}

export function sized<T extends Data>(data: T, maxBytes: number, field: string): T {
  const bytes = byteLengthOf(data);
  if (bytes <= maxBytes) return data;
  throw new Refusal('too_large', `${field}: is ${bytes} bytes, and the limit is ${maxBytes}`, { field });
}

function programAndMachine(
  request: Omit<TranslateRequest, 'to'>,
  bounds: Bounds,
  path: string,
): ProgramText & { machine: Machine } {
  const machine = resolveMachine(request.dialect, request.machine);
  if (machine.startCell >= machine.tapeSize) {
    throw invalid(
      `${path}machine.startCell`,
      `is ${machine.startCell}, and must be below tapeSize, ${machine.tapeSize}`,
    );
  }
  const program = sized(request.program, bounds.programBytes, `${path}program`);
  return { program, language: request.language ?? 'brainfuck', maxNesting: bounds.nesting, machine };
}

function oneOf(text: string | undefined, base64: string | undefined, field: string): Data | undefined {
  if (base64 === undefined) return text;
  if (text !== undefined) throw invalid(`${field}Base64`, `cannot be given together with ${field}`);
  return { base64: base64.replace(/[\r\n]+/g, '') };
}

function withDefaults(limits: Partial<Limits> | undefined, defaults: Limits): Limits {
  return {
    steps: limits?.steps ?? defaults.steps,
    timeMs: limits?.timeMs ?? defaults.timeMs,
    outputBytes: limits?.outputBytes ?? defaults.outputBytes,
    tapeCells: limits?.tapeCells ?? defaults.tapeCells,
  };
}
