import type { Limits } from '../engine/limits.js';
import { unusualOption } from '../engine/machine.js';
import { isSpelling, TITLES, usesBang } from '../language/names.js';
import { splitAtSeparator } from '../language/shebang.js';
import { fromBase64 } from './base64.js';
import type { Bounds } from './bounds.js';
import { buildMachine } from './build-machine.js';
import { byteLengthOf, compact, type Data, type ProgramText, type RunJob, type TranslateJob } from './jobs.js';
import { invalid, Refusal } from './refusal.js';
import type { RunRequest, TranslateRequest } from './request-schemas.js';

// These turn requests that fit their schemas into jobs, and refuse what a schema cannot see. `path` goes before the
// field names in refusals, for a request that is nested in another.

export function buildRunJob(given: RunRequest, bounds: Bounds, path = ''): RunJob {
  const request = given.inputSeparator ? separated(given, path) : given;
  if (request.profile) needSpelling(request, `${path}profile`, 'profile');
  if (request.breakpoints) needSpelling(request, `${path}breakpoints`, 'breakpoint marks');
  return {
    kind: 'run',
    machine: buildMachine(request, path),
    ...programText(request, bounds, `${path}program`),
    input: sized(oneOf(request.input, request.inputBase64, `${path}input`) ?? '', bounds.inputBytes, `${path}input`),
    limits: withDefaults(request.limits, bounds.defaults),
    breakpoints: request.breakpoints ?? false,
    profile: request.profile ?? false,
    ...(given.inputSeparator && { isSeparated: true }),
  };
}

export function buildTranslateJob(request: TranslateRequest, bounds: Bounds): TranslateJob {
  const { to } = request;
  needSpelling(request, 'language', 'translation');
  const machine = buildMachine(request);
  // Another spelling says nothing of the machine.
  const option = to in TITLES ? undefined : unusualOption(machine);
  if (option) {
    const isOfDialect = request.dialect === 'pibfi' && request.machine?.[option] === undefined;
    const problem = `${isOfDialect ? `has a machine.${option} that ` : ''}cannot be honoured in a translation to ${to}`;
    throw invalid(isOfDialect ? 'dialect' : `machine.${option}`, problem);
  }
  return { kind: 'translate', machine, ...programText(request, bounds, 'program'), to };
}

function needSpelling({ language = 'brainfuck' }: Pick<RunRequest, 'language'>, field: string, feature: string): void {
  if (!isSpelling(language))
    throw invalid(field, `${TITLES[language]} has no ${feature}, as only Brainfuck and its spellings do`);
}

export function sized<T extends Data>(data: T, maxBytes: number, field: string): T {
  const bytes = byteLengthOf(data);
  if (bytes <= maxBytes) return data;
  throw new Refusal('too_large', `${field}: is ${bytes} bytes, and the limit is ${maxBytes}`, { field });
}

export function programText(
  request: Pick<RunRequest, 'program' | 'language'>,
  bounds: Bounds,
  field: string,
): ProgramText {
  const program = sized(request.program, bounds.programBytes, field);
  return { program, language: request.language ?? 'brainfuck', maxNesting: bounds.nesting };
}

function separated(request: RunRequest, path: string): RunRequest {
  const other = (['input', 'inputBase64'] as const).find((key) => request[key] !== undefined);
  if (other) throw invalid(`${path}inputSeparator`, `cannot be given together with ${path}${other}`);
  const { language = 'brainfuck' } = request;
  if (usesBang(language))
    throw invalid(`${path}inputSeparator`, `cannot be given for ${TITLES[language]}, whose commands use it`);
  return { ...request, ...splitAtSeparator(request.program) };
}

export function oneOf(text: string | undefined, base64: string | undefined, field: string): Data | undefined {
  if (base64 === undefined) return text === undefined ? undefined : compact(text);
  if (text !== undefined) throw invalid(`${field}Base64`, `cannot be given together with ${field}`);
  return fromBase64(base64);
}

export function withDefaults(limits: Partial<Limits> | undefined, defaults: Limits): Limits {
  return {
    steps: limits?.steps ?? defaults.steps,
    timeMs: limits?.timeMs ?? defaults.timeMs,
    outputBytes: limits?.outputBytes ?? defaults.outputBytes,
    tapeCells: limits?.tapeCells ?? defaults.tapeCells,
  };
}
