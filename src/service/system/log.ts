import { type DestinationStream, type Logger, pino } from 'pino';

const REPEAT_AFTER_MS = 10_000;

/** JSON lines. */
export function createLogger(level: string, destination?: DestinationStream): Logger {
  return pino({ level, serializers: { err: describeError } }, destination);
}

/** What the log calls a client: the start of the SHA-256 of its key, or else of its address. */
export function logName(client: string): string {
  return client.slice(0, 8);
}

/** Only these fields: a database client's error also carries the failed command, with a user's program in it. */
function describeError(error: unknown): object {
  const { name, message, stack, code } = (error ?? {}) as NodeJS.ErrnoException;
  return { type: name, message, code, stack };
}

/** Logs a fault that goes on, such as a store being down, once in a while and not at each retry. */
export function occasionally(log: Logger, message: string): (error: unknown) => void {
  let nextAtMs = 0;
  return (error) => {
    if (performance.now() < nextAtMs) return;
    nextAtMs = performance.now() + REPEAT_AFTER_MS;
    log.error({ err: error }, message);
  };
}
