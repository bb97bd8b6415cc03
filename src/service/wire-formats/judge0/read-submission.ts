import { fromBase64 } from '../../../core/jobs/base64.js';
import type { Bounds } from '../../../core/jobs/bounds.js';
import { buildRunJob } from '../../../core/jobs/build.js';
import { byteLengthOf, type Data } from '../../../core/jobs/jobs.js';
import { decodeProgram } from '../../../core/language/decode.js';
import type { CallbackPolicy } from '../callback-policy.js';
import type { NewWork } from '../new-work.js';
import { languageById } from './catalogue.js';
import { encodingSlip } from './encoding-slip.js';
import { decimal, type NumberField, type NumberRule, numberRules } from './number-rules.js';
import { FLAG_FIELDS, type Judge0Settings, judge0Work } from './stored.js';

export type FieldErrors = Record<string, string[]>;

const MAX_ARGUMENT_CHARACTERS = 512;
const FALSE_WORDS = ['', '0', 'f', 'false', 'off'];

/** Anything but a string, a number or a boolean is dropped, as Rails does. */
function textOf(value: unknown): string | undefined {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

const isBlank = (text: string | undefined): boolean => !text || !/\S/.test(text);
const isOn = (value: unknown): boolean => !FALSE_WORDS.includes(textOf(value)?.toLowerCase() ?? '');

/** Reads a submission with Judge0's leniency, and reports every field that is at fault in its words. */
export function readSubmission(
  fields: Record<string, unknown>,
  isBase64: boolean,
  bounds: Bounds,
  policy: CallbackPolicy,
): { work: NewWork } | { errors: FieldErrors } {
  const errors: FieldErrors = {};
  const fault = (field: string, message: string): void => {
    errors[field] = [...(errors[field] ?? []), message];
  };
  const dataOf = (field: string, maxBytes: number): Data | null => {
    const text = textOf(fields[field]);
    if (text === undefined) return null;
    const data = isBase64 ? fromBase64(text) : text.toWellFormed();
    if (byteLengthOf(data) > maxBytes) fault(field, `is too long (maximum is ${maxBytes} bytes)`);
    return data;
  };

  const source = textOf(fields.source_code) ?? '';
  const program = isBase64 ? decodeProgram(fromBase64(source)) : source;
  const slip = encodingSlip(source, isBase64);
  if (isBlank(program)) fault('source_code', "can't be blank");
  if (isBlank(program) && slip) fault('source_code', slip);
  if (byteLengthOf(program) > bounds.programBytes)
    fault('source_code', `is too long (maximum is ${bounds.programBytes} bytes)`);
  const input = dataOf('stdin', bounds.inputBytes);
  const expected = dataOf('expected_output', bounds.bodyBytes);

  const languageId = textOf(fields.language_id) ?? '';
  const language = languageById(languageId);
  if (isBlank(languageId)) fault('language_id', "can't be blank");
  if (!language) fault('language_id', `language with id ${languageId.slice(0, 40)} doesn't exist`);

  const numbers = {} as Record<NumberField, number>;
  for (const [field, rule] of Object.entries(numberRules(bounds)) as [NumberField, NumberRule][]) {
    const text = textOf(fields[field]);
    const value = isBlank(text) ? rule.usual : Number(text);
    const problem = numberProblem(value, rule);
    if (problem) fault(field, problem);
    numbers[field] = rule.isDecimal ? value : Math.trunc(value);
  }

  const commandLine = textOf(fields.command_line_arguments) ?? null;
  if (commandLine && commandLine.length > MAX_ARGUMENT_CHARACTERS) {
    fault('command_line_arguments', `is too long (maximum is ${MAX_ARGUMENT_CHARACTERS} characters)`);
  }
  if (!isBlank(textOf(fields.compiler_options)))
    fault('compiler_options', 'setting compiler options is only allowed for compiled languages');
  if (!isBlank(textOf(fields.additional_files))) fault('additional_files', 'setting additional files is not allowed');
  if (isOn(fields.enable_network)) fault('enable_network', 'enabling network is not allowed');
  const callbackUrl = textOf(fields.callback_url)?.trim() || undefined;
  const objection = callbackUrl && policy.objection(callbackUrl);
  if (objection) fault('callback_url', policy.isEnabled ? objection : 'setting callback is not allowed');
  if (!language || Object.keys(errors).length > 0) return { errors };

  // A wall limit that was not asked for does not cut a CPU limit that was.
  if (isBlank(textOf(fields.wall_time_limit)))
    numbers.wall_time_limit = Math.max(numbers.wall_time_limit, numbers.cpu_time_limit);
  const limits = {
    timeMs: Math.round(1000 * Math.min(numbers.cpu_time_limit, numbers.wall_time_limit)),
    outputBytes: isBlank(textOf(fields.max_file_size)) ? undefined : 1024 * numbers.max_file_size,
  };
  const job = {
    ...buildRunJob({ program, language: language.language, dialect: language.dialect, limits }, bounds),
    input: input ?? '',
  };
  const settings = {
    ...numbers,
    ...Object.fromEntries(FLAG_FIELDS.map((field) => [field, isOn(fields[field])])),
    language_id: language.id,
    has_stdin: input !== null,
    command_line_arguments: commandLine,
    slip,
  } as Judge0Settings;
  return { work: { ...judge0Work(job, expected, settings), callbackUrl } };
}

function numberProblem(value: number, { least, most, isDecimal }: NumberRule): string | undefined {
  if (!Number.isFinite(value)) return 'is not a number';
  if (value < least) return `must be greater than or equal to ${least}`;
  return value > most ? `must be less than or equal to ${isDecimal ? decimal(most) : most}` : undefined;
}
