#!/usr/bin/env node
import { readPlainCall } from './cli/plain-call.js';
import { runCommand } from './cli/run.js';
import { LOCAL_BOUNDS } from './jobs/bounds.js';
import { buildRunJob } from './jobs/build.js';

// The build bundles this file with what it imports, as a judge starts it for every test.
const call = readPlainCall(process.argv.slice(2));
if (call)
  process.exitCode = await runCommand(call.file, call.flags, call.defaults, (request) =>
    buildRunJob(request, LOCAL_BOUNDS),
  );
else await import('./cli/commands.js');
