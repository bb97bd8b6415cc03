import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { collectDefaultMetrics } from 'prom-client';
import { type Config, readConfig } from '../service/config/config.js';
import type { Internals } from '../service/startup/backend.js';
import { tuneProcess } from '../service/startup/own-process.js';
import { startServer } from '../service/startup/server.js';
import { startWorker } from '../service/startup/worker.js';
import { createLogger } from '../service/system/log.js';
import { LogWriter, nonBlockingOutput } from '../service/system/log-writer.js';
import type { Metrics } from '../service/system/metrics.js';

export interface ServeFlags {
  port?: string;
  host?: string;
}

/** How long the last lines of the log may keep the process. */
const LAST_LINES_MS = 500;
const POLL_MS = 10;

export function serveCommand(
  { port = process.env.PORT, host = process.env.HOST }: ServeFlags,
  internals?: Internals,
): Promise<void> {
  const config = readConfig({ ...process.env, PORT: port, HOST: host });
  return runUntilSignal(config, async (log) => {
    const server = await startServer(config, log, internals);
    collectDefaultMetrics({ register: server.metrics.registry });
    return server;
  });
}

export function workerCommand(internals?: Internals): Promise<void> {
  const config = readConfig(process.env);
  return runUntilSignal(config, async (log) => {
    const worker = await startWorker(config, log, internals);
    if (worker.port !== undefined) collectDefaultMetrics({ register: worker.metrics.registry });
    log.info({ workers: config.WORKERS, port: worker.port }, 'Working');
    return worker;
  });
}

async function runUntilSignal(
  config: Config,
  start: (log: Logger) => Promise<{ metrics: Metrics; close(): Promise<void> }>,
): Promise<void> {
  const writer = new LogWriter(nonBlockingOutput());
  process.on('exit', () => writer.writeRest());
  const log = createLogger(config.LOG_LEVEL, writer);
  // The listeners stay, because a terminal and npm may each pass on the same Ctrl+C.
  const signalled = new Promise<string>((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  await tuneProcess(config.memory);
  const running = await start(log);
  running.metrics.counter(
    'log_lines_dropped_total',
    'Lines of the log that could not be written',
    () => writer.droppedLines,
  );
  log.info({ signal: await signalled }, 'Draining');
  await running.close();
  log.info('Stopped');
  for (let waitedMs = 0; !writer.isEmpty && waitedMs < LAST_LINES_MS; waitedMs += POLL_MS) await sleep(POLL_MS);
  process.exit(0);
}
