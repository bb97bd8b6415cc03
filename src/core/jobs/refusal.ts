import type { Position } from '../language/position.js';
import { ProgramError } from '../language/program-error.js';
import { TranslationTooLarge } from '../translate/text-builder.js';

export const REFUSAL_CODES = [
  'invalid_request',
  'unauthorized',
  'not_found',
  'conflict',
  'too_large',
  'syntax_error',
  'too_deep',
  'unsupported_problem',
  'rate_limited',
  'overloaded',
  'internal',
] as const;
export type RefusalCode = (typeof REFUSAL_CODES)[number];

/** A refusal as plain data, which survives the way between threads and into a store. */
export interface RefusalData {
  code: RefusalCode;
  message: string;
  field?: string;
  position?: Position;
  retryAfterSeconds?: number;
}

/** Work that the service will not or cannot do. Its message is safe to show to the client. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly data: RefusalData;

  constructor(
    code: RefusalCode,
    message: string,
    details: Omit<RefusalData, 'code' | 'message'> = {},
    cause?: unknown,
  ) {
    super(message, { cause });
    this.data = { ...details, code, message };
  }

  static from(data: RefusalData): Refusal {
    return new Refusal(data.code, data.message, data);
  }
}

export function overloaded(message: string, cause?: unknown): Refusal {
  return new Refusal('overloaded', message, { retryAfterSeconds: 1 }, cause);
}

export function invalid(field: string, problem: string): Refusal {
  return new Refusal('invalid_request', `${field}: ${problem}`, { field });
}

/** The refusal that an error stands for, if the client caused it. */
export function asRefusal(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error instanceof ProgramError) return new Refusal(error.code, error.message, { position: error.position });
  return error instanceof TranslationTooLarge ? new Refusal('too_large', error.message) : undefined;
}
