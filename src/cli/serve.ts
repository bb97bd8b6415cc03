import { setFlagsFromString } from 'node:v8';
import type { Logger } from 'pino';
import { collectDefaultMetrics } from 'prom-client';
import { type Config, readConfig } from '../service/config/config.js';
import type { Internals } from '../service/startup/backend.js';
import { startServer } from '../service/startup/server.js';
import { startWorker } from '../service/startup/worker.js';
import { createLogger } from '../service/system/log.js';

export interface ServeFlags {
  port?: string;
  host?: string;
}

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
  start: (log: Logger) => Promise<{ close(): Promise<void> }>,
): Promise<void> {
  // V8 would discard the code of the engine's compiler during a quiet spell. This process is ours, so the flag is too.
  setFlagsFromString('--no-flush-bytecode');
  const log = createLogger(config.LOG_LEVEL);
  // The listeners stay, because a terminal and npm may each pass on the same Ctrl+C.
  const signalled = new Promise<string>((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  const running = await start(log);
  log.info({ signal: await signalled }, 'Draining');
  await running.close();
  log.info('Stopped');
  process.exit(0);
}
