/** JSON as text or as UTF-8. Quotes and backslashes have the same number in both. */
type Json = string | Buffer;

const [QUOTE, BACKSLASH] = [...'"\\'].map((character) => character.charCodeAt(0));

/** The closing quote of the string whose content begins at `start`, or -1 if it has none. */
export function endOfString(json: Json, start: number): number {
  const nextQuote = (from: number): number =>
    typeof json === 'string' ? json.indexOf('"', from) : json.indexOf(QUOTE, from);
  let end = nextQuote(start);
  while (end >= 0 && isEscaped(json, end, start)) end = nextQuote(end + 1);
  return end;
}

/** Whether a backslash escapes what is at `at`. No escape is under way at `from`. */
export function isEscaped(json: Json, at: number, from: number): boolean {
  let first = at;
  while (first > from && (typeof json === 'string' ? json.charCodeAt(first - 1) : json[first - 1]) === BACKSLASH)
    first--;
  return (at - first) % 2 === 1;
}
