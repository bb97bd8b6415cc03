import type { Bounds } from '../../../core/jobs/bounds.js';
import type { RunJob, Sent } from '../../../core/jobs/jobs.js';
import { Refusal } from '../../../core/jobs/refusal.js';
import { utf8 } from '../../bytes/bytes.js';
import type { Body } from '../bodies/body.js';
import { isObject, maxJsonValues, parseJson } from '../bodies/json.js';
import { readRequest } from './request.js';

/** A message on the socket. An `init` is checked only once it is known to be the first, so it keeps its refusal. */
export type Message =
  | { type: 'init'; job: Sent<RunJob> | string }
  | { type: 'data'; isStdin: boolean; data: Uint8Array | undefined }
  | { type: 'signal'; signal: string }
  | { type: 'other' };

const MAX_SIGNAL_CHARACTERS = 32;

export function pistonReaders(bounds: Bounds) {
  const maxValues = maxJsonValues(0);
  const jobOrFault = (request: unknown): Sent<RunJob> | string => {
    try {
      return readRequest(request, bounds);
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  };
  return {
    pistonRequest: async ({ bytes, contentType }: Body) =>
      readRequest(bytes.length === 0 ? undefined : parseJson(bytes, maxValues, 'body', contentType), bounds),
    pistonMessage: async ({ bytes }: Body): Promise<Message> => {
      const message = parseJson(bytes, maxValues, 'message');
      if (!isObject(message)) throw new Refusal('invalid_request', 'A message must be a JSON object');
      const { type, stream, data, signal } = message;
      if (type === 'init') return { type, job: jobOrFault(message) };
      if (type === 'data')
        return { type, isStdin: stream === 'stdin', data: typeof data === 'string' ? utf8(data) : undefined };
      if (type === 'signal')
        return { type, signal: typeof signal === 'string' ? signal.slice(0, MAX_SIGNAL_CHARACTERS) : '' };
      return { type: 'other' };
    },
  };
}
