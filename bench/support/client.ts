import { Agent, type IncomingMessage, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import type { RunAnswer } from '../../src/core/jobs/answer-schemas.js';

const agent = new Agent({ keepAlive: true });

export const ALL_STEPS = Number.MAX_SAFE_INTEGER;

export interface Timed<T> {
  status: number;
  body: T;
  /** From the first byte sent to the last byte received. */
  ms: number;
}

export async function post<T = RunAnswer>(url: string, body: object, headers = {}): Promise<Timed<T>> {
  const bytes = Buffer.from(JSON.stringify(body));
  const startedAtMs = performance.now();
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(url, { method: 'POST', agent, headers }, resolve).on('error', reject).end(bytes);
  });
  const answer = await buffer(response);
  const ms = performance.now() - startedAtMs;
  return { status: response.statusCode as number, body: JSON.parse(answer.toString()), ms };
}

export function check(isRight: boolean, what: string): void {
  if (!isRight) throw new Error(`Wrong answer: ${what}`);
}
