import { newArray } from '../../memory/arrays.js';
import { willAllocate } from '../../memory/meter.js';
import { SHORT_TEXT_UNITS } from '../../memory/strings.js';
import type { ComparisonOptions } from '../comparison.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Up to this many digits, they and their power of ten are exact, so one division rounds as a parser would. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const TESTLIB_SLACK = 1e-15;
const TESTLIB_INFINITY = 1e300;
const [MINUS, POINT, ZERO, UNDERSCORE] = [0x2d, 0x2e, 0x30, 0x5f];

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Undefined if the token is no number in that style. */
export function readNumber(
  text: Uint8Array,
  start: number,
  end: number,
  style: ComparisonOptions['style'],
): number | undefined {
  const short = readShortDecimal(text, start, end);
  if (short !== undefined) return short;
  // A token can be the whole output. It becomes a string, and `Number` copies that.
  if (end - start >= SHORT_TEXT_UNITS) willAllocate(2 * (end - start));
  if (style === 'dmoj') return readAsPython(text.subarray(start, end));
  const token = decoder.decode(text.subarray(start, end));
  if (!DECIMAL.test(token)) return undefined;
  const value = Number(token);
  return style === 'testlib' || Number.isFinite(value) ? value : undefined;
}

function readShortDecimal(text: Uint8Array, start: number, end: number): number | undefined {
  const first = text[start] === MINUS ? start + 1 : start;
  if (end - first > EXACT_DIGITS) return undefined;
  let digits = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const digit = text[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (text[at] === POINT && point < 0) point = at;
    else return undefined;
  }
  if (end - first === (point < 0 ? 0 : 1)) return undefined;
  return (first > start ? -digits : digits) / POWERS_OF_TEN[point < 0 ? 0 : end - point - 1];
}

/** Python has words for what is not finite, and allows `_` between digits. */
function readAsPython(bytes: Uint8Array): number | undefined {
  const token = decoder.decode(bytes.includes(UNDERSCORE) ? withoutGrouping(bytes) : bytes);
  if (DECIMAL.test(token)) return Number(token);
  if (/^[+-]?inf(?:inity)?$/i.test(token)) return token[0] === '-' ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(token) ? Number.NaN : undefined;
}

function withoutGrouping(bytes: Uint8Array): Uint8Array {
  const isDigit = (at: number): boolean => bytes[at] >= ZERO && bytes[at] <= ZERO + 9;
  const kept = newArray(Uint8Array, bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== UNDERSCORE || !isDigit(at - 1) || !isDigit(at + 1)) kept[length++] = bytes[at];
  }
  return kept.subarray(0, length);
}

/** Each judge's own arithmetic, because they round differently at the very edge. A tolerance not given is NaN. */
export function isClose(got: number, want: number, options: ComparisonOptions): boolean {
  const { absoluteTolerance: absolute = Number.NaN, relativeTolerance: relative = Number.NaN, style } = options;
  const error = Math.abs(got - want);
  if (style === 'dmoj') {
    if (Number.isNaN(absolute)) return isWithinShare(got, want, relative);
    return error <= absolute || (Math.abs(want) >= relative && Math.abs(1 - got / want) <= relative);
  }
  if (style === 'testlib') {
    if (Number.isNaN(relative)) return got === want || error <= absolute + TESTLIB_SLACK;
    const infinity = (value: number): number => (Math.abs(value) > TESTLIB_INFINITY ? Math.sign(value) : 0);
    if (infinity(got) !== 0 || infinity(want) !== 0) return infinity(got) === infinity(want);
    return error <= absolute + TESTLIB_SLACK || isWithinShare(got, want, relative + TESTLIB_SLACK);
  }
  return error <= absolute || error <= relative * Math.abs(want);
}

function isWithinShare(got: number, want: number, share: number): boolean {
  const one = want * (1 - share);
  const other = want * (1 + share);
  return got >= Math.min(one, other) && got <= Math.max(one, other);
}
