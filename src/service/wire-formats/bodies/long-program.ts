import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { Refusal } from '../../../core/jobs/refusal.js';
import { willAllocate } from '../../../core/memory/meter.js';
import { asBuffer, concat, utf8 } from '../../bytes/bytes.js';
import { isObject, parseJson } from './json.js';
import { endOfString, isEscaped } from './json-strings.js';

// Touching new memory costs more than parsing does, and reading a body in the usual way copies it three times: to a
// string, to the program's string, and to bytes for the worker. So a long program is unescaped where it lies.

const MIN_BODY_BYTES = 256 * 1024;
/** Small enough for V8's young generation, whose memory is used again and again. */
const SLICE_BYTES = 32 * 1024;
const VALIDATING_PER_BYTE = 4;
const LONGEST_ESCAPE = '\\u0000'.length;
const [QUOTE, BACKSLASH, SPACE] = [...'"\\ '].map((character) => character.charCodeAt(0));
/** Stands in for the program while the rest is parsed. No client can guess it. */
const MARK = randomUUID();

const encoder = new TextEncoder();

export interface LongProgram {
  /** The rest of the request. Its own `program` is empty. */
  request: Record<string, unknown>;
  /** A view of the body, which is no longer JSON. */
  program: Uint8Array;
}

/**
 * Takes apart a large JSON body in UTF-8 that is mostly its `program`. Any other body gives undefined, and `parseJson`
 * then reads or refuses it as if nothing had happened.
 */
export function takeLongProgram(body: Uint8Array, maxValues: number): LongProgram | undefined {
  if (body.length < MIN_BODY_BYTES || !isUtf8(body)) return undefined;
  const bytes = asBuffer(body);
  const span = mainString(bytes, 2 * maxValues);
  if (!span) return undefined;
  const request = tryParse(concat([body.subarray(0, span.start), utf8(MARK), body.subarray(span.end)]), maxValues);
  // A separator makes input of a part of the program.
  if (!isObject(request) || request.program !== MARK || request.inputSeparator) return undefined;
  // What validating the rest takes is asked for now, while the body can still be read again.
  willAllocate(VALIDATING_PER_BYTE * (body.length - (span.end - span.start)));
  const end = unescapeInPlace(bytes, span.start, span.end);
  if (end === undefined) return undefined;
  return { request: { ...request, program: '' }, program: body.subarray(span.start, end) };
}

/** What lies between the quotes of the string that is more than half of the JSON, if there is one. */
function mainString(json: Buffer, maxStrings: number): { start: number; end: number } | undefined {
  for (let count = 0, end = -1; count < maxStrings && 2 * end < json.length; count++) {
    const start = json.indexOf(QUOTE, end + 1) + 1;
    if (start === 0) return undefined;
    end = endOfString(json, start);
    if (end < 0) return undefined;
    if (2 * (end - start) > json.length) return { start, end };
  }
  return undefined;
}

function tryParse(json: Uint8Array, maxValues: number): unknown {
  try {
    return parseJson(json, maxValues);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Returns the new end. At a fault it blanks what it has overwritten, so that a parser finds the same fault. */
function unescapeInPlace(json: Buffer, start: number, end: number): number | undefined {
  let written = start;
  let highSurrogate = '';
  for (let from = start; from < end; ) {
    const to = from + SLICE_BYTES < end ? cutNear(json, from + SLICE_BYTES, from) : end;
    let text: string;
    try {
      text = highSurrogate + JSON.parse(`"${json.toString('utf8', from, to)}"`);
    } catch {
      json.fill(SPACE, start, from);
      return undefined;
    }
    highSurrogate = to < end && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    written += encoder.encodeInto(highSurrogate ? text.slice(0, -1) : text, json.subarray(written, to)).written;
    from = to;
  }
  return written;
}

/** The place at or just before `at` that is inside no character and no escape, as `from` is. */
function cutNear(json: Buffer, at: number, from: number): number {
  let cut = at;
  while ((json[cut] & 0xc0) === 0x80) cut--;
  for (let back = cut; back > cut - LONGEST_ESCAPE; back--) {
    if (json[back] === BACKSLASH) return isEscaped(json, back, from) ? back - 1 : back;
  }
  return cut;
}
