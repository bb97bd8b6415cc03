import { willAllocate } from '../../core/memory/meter.js';

/** A number with its comma, or what a key and its punctuation usually take. */
const BYTES_PER_NUMBER = 12;
const BYTES_PER_KEY = 32;
/** Shorter strings are not searched for what needs an escape. */
const MIN_SEARCHED_CHARACTERS = 4096;
const LONGEST_ESCAPE = '\\u0000'.length;
/** V8 builds the text in pieces, and then joins them. */
const COPIES = 2;

/** Says what `JSON.stringify` is about to take for the value. */
export function announceJson(value: unknown): void {
  willAllocate(COPIES * jsonBytes(value));
}

function jsonBytes(value: unknown): number {
  if (typeof value === 'string') return value.length * (value.length < MIN_SEARCHED_CHARACTERS ? 2 : growthOf(value));
  if (typeof value !== 'object' || value === null || 'toJSON' in value) return BYTES_PER_NUMBER;
  if (Array.isArray(value) && typeof value[0] === 'number') return BYTES_PER_NUMBER * value.length;
  let bytes = 0;
  for (const key in value) bytes += BYTES_PER_KEY + jsonBytes(value[key as keyof object]);
  return bytes;
}

/** Source code and prose grow by their line ends. Control characters and wide ones cost more. */
function growthOf(text: string): number {
  return /[^\n\x20-\x7e]/.test(text) ? LONGEST_ESCAPE : 1.25;
}
