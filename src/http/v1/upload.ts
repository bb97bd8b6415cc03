import { Busboy } from '@fastify/busboy';
import { invalid } from '../../jobs/refusal.js';
import { decodeProgram } from '../../language/decode.js';
import { isObject, parseJson } from '../bodies/json-body.js';

const PARTS = ['program', 'input', 'options'];

/** Turns a multipart upload into the request that it stands for. */
export async function parseUpload(bytes: Buffer, contentType: string, maxValues: number): Promise<unknown> {
  const parts = await splitParts(bytes, contentType);
  const { program, input, options: optionBytes } = Object.fromEntries(parts);
  const options = optionBytes?.length ? parseJson(optionBytes, maxValues, 'options') : {};
  if (!isObject(options)) throw invalid('options', 'must be a JSON object');
  for (const key of [...(program ? ['program'] : []), ...(input ? ['input', 'inputBase64'] : [])]) {
    if (key in options) throw invalid(`options.${key}`, 'cannot be given together with the uploaded part');
  }
  return {
    ...options,
    ...(program && { program: decodeProgram(program) }),
    ...(input && { inputBase64: input.toString('base64') }),
  };
}

function splitParts(bytes: Buffer, contentType: string): Promise<Map<string, Buffer>> {
  return new Promise((resolve, reject) => {
    const malformed = (error: unknown): void =>
      reject(invalid('body', `is not valid multipart: ${(error as Error).message}`));
    const parts = new Map<string, Buffer>();
    const seen = new Set<string>();
    try {
      // Plain fields are taken as files too, so that their bytes arrive unchanged.
      new Busboy({
        headers: { 'content-type': contentType },
        isPartAFile: () => true,
        limits: { parts: PARTS.length + 1 },
      })
        .on('file', (name = '', stream) => {
          if (!PARTS.includes(name))
            reject(invalid(name.slice(0, 100) || 'body', `is not a known part: use ${PARTS.join(', ')}`));
          if (seen.has(name)) reject(invalid(name, 'is given twice'));
          seen.add(name);
          const chunks: Buffer[] = [];
          stream.on('data', (chunk) => chunks.push(chunk)).on('error', malformed);
          stream.on('end', () => parts.set(name, Buffer.concat(chunks)));
        })
        .on('error', malformed)
        .on('finish', () => resolve(parts))
        .end(bytes);
    } catch (error) {
      malformed(error);
    }
  });
}
