/** In quotes, with every control character written out, so that a program's output cannot steer a terminal. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/\p{Cc}/gu, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
