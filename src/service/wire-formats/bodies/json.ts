import { isAscii } from 'node:buffer';
import { invalid, Refusal } from '../../../core/jobs/refusal.js';
import { decodeUnicode, tryDecode } from '../../../core/language/decode.js';
import { willAllocate } from '../../../core/memory/meter.js';
import { endOfString } from './json-strings.js';

/** Each value costs time and memory, and a body can hold millions. Real requests have few. */
const MAX_VALUES = 20_000;
const VALUES_PER_CASE = 20;
/** As it is parsed, and again as it is validated. */
const BYTES_PER_VALUE = 100;

const FORM_SLIP = 'It looks like a URL-encoded form. Send a JSON object, or multipart with curl -F';

const [QUOTE, COMMA, BRACKET, BRACE] = [...'",[{'].map((character) => character.charCodeAt(0));

export function maxJsonValues(judgeCases: number): number {
  return MAX_VALUES + VALUES_PER_CASE * judgeCases;
}

/** Reads JSON in UTF-8 or UTF-16, with or without a byte-order mark, or in the charset that `contentType` names. */
export function parseJson(bytes: Uint8Array, maxValues: number, field = 'body', contentType = ''): unknown {
  const charset = /;\s*charset="?([\w-]+)/i.exec(contentType)?.[1];
  const text = decodeUnicode(bytes) ?? (charset ? tryDecode(bytes, charset) : undefined);
  if (text === undefined) {
    throw invalid(
      field,
      'is not UTF-8 or UTF-16. Save it as UTF-8, or name its encoding as the charset in Content-Type',
    );
  }
  if (text.length > maxValues && hasMoreValues(text, maxValues)) {
    throw new Refusal('too_large', `${field}: has more than ${maxValues} JSON values`, { field });
  }
  // One wide character makes a whole string two bytes a character, and an escape can stand for one.
  willAllocate(
    (isAscii(bytes) && !text.includes('\\u') ? 1 : 2) * text.length +
      BYTES_PER_VALUE * Math.min(maxValues, text.length),
  );
  try {
    return JSON.parse(text);
  } catch (error) {
    const slip = /^[\w.%[\]-]{1,64}=/.test(text) ? `. ${FORM_SLIP}` : '';
    throw invalid(field, `is not valid JSON: ${(error as Error).message}${slip}`);
  }
}

function hasMoreValues(json: string, most: number): boolean {
  let values = 0;
  for (let at = 0; at < json.length && values <= most; at++) {
    const unit = json.charCodeAt(at);
    if (unit === COMMA || unit === BRACKET || unit === BRACE) values++;
    else if (unit === QUOTE) at = endOfString(json, at + 1);
    if (at < 0) break;
  }
  return values > most;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
