import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readConfig } from '../src/service/config/config.js';
import { startServer } from '../src/service/startup/server.js';
import { createLogger } from '../src/service/system/log.js';

// The file is what a server with the default limits serves.
const directory = mkdtempSync(join(tmpdir(), 'tapehead-'));
const server = await startServer(readConfig({ PORT: '0', DATA_DIR: directory }), createLogger('silent'), {
  warmUp: false,
});
writeFileSync('openapi.yaml', await (await fetch(`${server.url}/openapi.yaml`)).text());
await server.close();
rmSync(directory, { recursive: true });
