import { invalid } from '../../../core/jobs/refusal.js';
import { decodeProgram } from '../../../core/language/decode.js';
import type { Language } from '../../../core/language/names.js';
import { languageOfFile } from '../../../core/language/names.js';
import { willAllocate } from '../../../core/memory/meter.js';
import { asBuffer } from '../../bytes/bytes.js';
import { type Body, isMultipart } from '../bodies/body.js';
import { isObject, parseJson } from '../bodies/json.js';
import { splitParts } from '../bodies/multipart.js';

/** The ending of such a file chooses the language, unless the options do. */
const PROGRAM_PARTS = ['program', 'reference'];
const REPLACED = { program: ['program'], input: ['input', 'inputBase64'] };

type Options = Record<string, unknown>;
type Parts<Name extends string> = Partial<Record<Name, Uint8Array>>;

/** The request that a body stands for, whether it is JSON or an upload of a program and its input. */
export async function requestIn(body: Body, maxValues: number): Promise<unknown> {
  if (body.bytes.length === 0) return undefined;
  if (!isMultipart(body)) return parseJson(body.bytes, maxValues, 'body', body.contentType);
  const { parts, options } = await readUpload(body, REPLACED, maxValues);
  return withParts(options, parts);
}

/** As `requestIn`, for a submission. Its uploaded parts belong to the `judge` of its options, or else to their `run`. */
export async function submissionIn(body: Body, maxValues: number): Promise<unknown> {
  if (body.bytes.length === 0 || !isMultipart(body)) return requestIn(body, maxValues);
  const { parts, options, language } = await splitUpload(body, Object.keys(REPLACED), maxValues);
  const key = 'judge' in options ? 'judge' : 'run';
  const { [key]: inner = {} } = options;
  if (!isObject(inner)) throw invalid(`options.${key}`, 'must be a JSON object');
  if (key === 'judge' && parts.input) throw invalid('input', 'cannot be given together with options.judge');
  refuseReplaced(parts, REPLACED, inner, `options.${key}`);
  return { ...options, [key]: withParts({ ...(language && { language }), ...inner }, parts) };
}

function withParts(options: Options, parts: Parts<keyof typeof REPLACED>): Options {
  willAllocate(2 * (parts.input?.length ?? 0));
  return {
    ...options,
    ...(parts.program && { program: decodeProgram(parts.program) }),
    ...(parts.input && { inputBase64: asBuffer(parts.input).toString('base64') }),
  };
}

/** Reads the part `options` as JSON, and the other parts as bytes. `replaced` has the keys that each of those stands for. */
export async function readUpload<Name extends string>(
  body: Body,
  replaced: Record<Name, string[]>,
  maxValues: number,
): Promise<{ parts: Parts<Name>; options: Options }> {
  const { parts, options, language } = await splitUpload(body, Object.keys(replaced), maxValues);
  refuseReplaced(parts, replaced, options, 'options');
  return { parts, options: language ? { language, ...options } : options };
}

async function splitUpload(
  body: Body,
  fileParts: string[],
  maxValues: number,
): Promise<{ parts: Parts<string>; options: Options; language?: Language }> {
  const names = [...fileParts, 'options'];
  const parts: Parts<string> = {};
  let language: Language | undefined;
  for (const { name, fileName, bytes } of await splitParts(body, names.length + 1)) {
    if (!names.includes(name))
      throw invalid(name.slice(0, 100) || 'body', `is not a known part: use ${names.join(', ')}`);
    if (parts[name]) throw invalid(name, 'is given twice');
    parts[name] = bytes;
    if (PROGRAM_PARTS.includes(name)) language = languageOfFile(fileName);
  }
  const options = parts.options?.length ? parseJson(parts.options, maxValues, 'options') : {};
  if (!isObject(options)) throw invalid('options', 'must be a JSON object');
  return { parts, options, language };
}

function refuseReplaced(
  parts: Parts<string>,
  replaced: Record<string, string[]>,
  options: Options,
  path: string,
): void {
  for (const [name, keys] of Object.entries(replaced)) {
    const key = parts[name] && keys.find((each) => each in options);
    if (key) throw invalid(`${path}.${key}`, 'cannot be given together with the uploaded part');
  }
}
