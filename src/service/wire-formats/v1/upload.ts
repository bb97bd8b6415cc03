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

/** The request that a body stands for, whether it is JSON or an upload of a program and its input. */
export async function requestIn(body: Body, maxValues: number): Promise<unknown> {
  if (body.bytes.length === 0) return undefined;
  if (!isMultipart(body)) return parseJson(body.bytes, maxValues, 'body', body.contentType);
  const { parts, options } = await readUpload(
    body,
    { program: ['program'], input: ['input', 'inputBase64'] },
    maxValues,
  );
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
): Promise<{ parts: Partial<Record<Name, Uint8Array>>; options: Record<string, unknown> }> {
  const names = [...Object.keys(replaced), 'options'];
  const parts: Partial<Record<string, Uint8Array>> = {};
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
  for (const [name, keys] of Object.entries<string[]>(replaced)) {
    const key = parts[name] && keys.find((each) => each in options);
    if (key) throw invalid(`options.${key}`, 'cannot be given together with the uploaded part');
  }
  return { parts, options: language ? { language, ...options } : options };
}
