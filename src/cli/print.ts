import { toDocument } from '../bytes/document.js';
import { encode } from '../bytes/encode.js';

export function write(data: string | Uint8Array): Promise<unknown> {
  return new Promise((resolve) => process.stdout.write(data, resolve));
}

/** Prints an answer as the API sends it, on one line. */
export async function printJson(answer: object): Promise<void> {
  for await (const chunk of encode([toDocument(answer), ['\n']])) await write(chunk);
}
