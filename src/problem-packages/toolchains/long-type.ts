// Checkers are written for Linux, where `long` has 64 bits. In WebAssembly it has 32, and sums would silently overflow.

const RENAMED = new Map([
  ...['atol', 'stol', 'stoul', 'strtol', 'strtoul', '__builtin_popcountl', '__builtin_clzl', '__builtin_ctzl'].map(
    (name) => [name, `${name}l`] as const,
  ),
  ...['labs', 'lround', 'lrint'].map((name) => [name, `l${name}`] as const),
  ['LONG_MAX', 'LLONG_MAX'],
  ['LONG_MIN', 'LLONG_MIN'],
  ['ULONG_MAX', 'ULLONG_MAX'],
]);

const COMMENT = String.raw`//[^\n]*|/\*[^]*?\*/`;
const QUOTED = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.){1,8}'`;
const TYPE = String.raw`\b(?:(?:long|unsigned|signed|int|double|const)\b\s*){1,6}`;
const TOKEN = new RegExp(String.raw`${COMMENT}|${QUOTED}|${TYPE}|\d[\w.']*|\w+`, 'g');
/** It has an overload for each type, so it needs no change and would not compile with one. */
const LIBRARY = /(?:^|\/)testlib\.h$/;

function widened(token: string): string {
  if (token.startsWith('"'))
    return token.replace(/%%|(%[-+ #*.\d]{0,20}l)(?=[diuxXo])/g, (whole, start) => (start ? `${start}l` : whole));
  if (/^\d/.test(token)) return token.replace(/^((?:0x[\da-f']+|[\d']+)u?)(l)(u?)$/i, '$1$2$2$3');
  const isLoneLong = /^\w/.test(token) && token.match(/\blong\b/g)?.length === 1 && !token.includes('double');
  return isLoneLong ? token.replace('long', 'long long') : (RENAMED.get(token) ?? token);
}

/** The sources with `long long` for `long`, in types, numbers, formats and functions. The same object if none has any. */
export function withWideLongs(files: Record<string, Uint8Array>): Record<string, Uint8Array> {
  const changed = Object.entries(files).flatMap(([path, bytes]) => {
    const text = Buffer.from(bytes).toString('latin1');
    const wide = LIBRARY.test(path) ? text : text.replace(TOKEN, widened);
    return wide === text ? [] : [[path, Buffer.from(wide, 'latin1')]];
  });
  return changed.length === 0 ? files : { ...files, ...Object.fromEntries(changed) };
}
