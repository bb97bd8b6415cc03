/** A line's indentation, dashes, key, anchor and tag, up to where a value in brackets or quotes begins. */
const BEFORE_VALUE = /[ ]*(?:-[ ]+)*(?:(?:[\w.$/][^\n:#]*|"[^"\n]*"|'[^'\n]*'):[ \t]+)?(?:[&!]\S+[ ]+){0,2}(?=[[{"'])/y;
const IN_VALUE = /"(?:[^"\\]|\\.)*"|'[^']*'|#[^\n]*|[[\]{}]|[^\s,:[\]{}][^\n,:[\]{}#]*/gs;
const MAX_INDENT = 64;

/**
 * PyYAML lets a value in brackets or quotes go on in lines of any indentation, which the standard does not. This
 * indents those lines, and keeps the numbers of all lines.
 */
export function withIndentedValues(text: string): string {
  const parts: string[] = [];
  for (let at = 0; at < text.length; ) {
    BEFORE_VALUE.lastIndex = at;
    const before = BEFORE_VALUE.exec(text)?.[0];
    const valueEnd = before === undefined ? at : endOfValue(text, at + before.length);
    const end = text.indexOf('\n', valueEnd) + 1 || text.length;
    const indent = ' '.repeat(Math.min(before?.length ?? 0, MAX_INDENT) + 1);
    parts.push(text.slice(at, valueEnd).replace(/\n(?!\n)/g, `\n${indent}`), text.slice(valueEnd, end));
    at = end;
  }
  return parts.join('');
}

function endOfValue(text: string, start: number): number {
  let depth = 0;
  IN_VALUE.lastIndex = start;
  for (let token = IN_VALUE.exec(text); token; token = IN_VALUE.exec(text)) {
    if (token[0] === '[' || token[0] === '{') depth++;
    if (token[0] === ']' || token[0] === '}') depth--;
    if (depth <= 0) return IN_VALUE.lastIndex;
  }
  return text.length;
}
