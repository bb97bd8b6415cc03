import { willAllocate } from '../memory/meter.js';
import { stringBytes } from '../memory/strings.js';

/** The length of a first line that names an interpreter, without its line end. It is a comment in every language. */
export function shebangLength(text: string): number {
  return /^#! ?\/[^\r\n]*/.exec(text)?.[0].length ?? 0;
}

/** The text with spaces for that line, so that all else stays in its place. */
export function withoutShebang(text: string): string {
  const length = shebangLength(text);
  if (length === 0) return text;
  willAllocate(stringBytes(text));
  return ' '.repeat(length) + text.slice(length);
}

/** Splits a text at its first `!`, other than that line's, into the program and its input. */
export function splitAtSeparator(text: string): { program: string; input: string } {
  const at = text.indexOf('!', shebangLength(text));
  return at < 0 ? { program: text, input: '' } : { program: text.slice(0, at), input: text.slice(at + 1) };
}
