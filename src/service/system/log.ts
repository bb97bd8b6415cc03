import fs from 'node:fs';
import { destination, type Logger, pino } from 'pino';

const FLUSH_MS = 100;
const LAST_FLUSH_MS = 2000;
const REPEAT_AFTER_MS = 10_000;

/** JSON lines on standard output. They are written in batches and in the background, so a slow reader does not hold up requests. */
export function createLogger(level: string): Logger {
  const stream = destination({ sync: false, minLength: 8192, periodicFlush: FLUSH_MS, maxLength: 16 * 1024 * 1024 });
  // Lines that cannot be written are kept for the next try, up to `maxLength`. The service goes on.
  stream.on('error', () => {});
  const flushSync = stream.flushSync.bind(stream);
  stream.flushSync = () => skippingFailedWrites(flushSync);
  return pino({ level, serializers: { err: describeError } }, stream);
}

/** At exit, the destination would retry a failed write for ever, and it has no setting for that. */
function skippingFailedWrites(flush: () => void): void {
  const { writeSync } = fs;
  const untilMs = performance.now() + LAST_FLUSH_MS;
  fs.writeSync = (fd: number, data: string | NodeJS.ArrayBufferView): number => {
    try {
      return writeSync(fd, data as string);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN' && performance.now() < untilMs) throw error;
      return Buffer.byteLength(data);
    }
  };
  try {
    flush();
  } finally {
    fs.writeSync = writeSync;
  }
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
