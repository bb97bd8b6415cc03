#!/usr/bin/env node
import { readPlainCall } from './cli/plain-call.js';
import { runCommand } from './cli/run.js';
import { LOCAL_BOUNDS } from './core/jobs/bounds.js';
import { buildRunJob } from './core/jobs/build.js';

// The build also bundles this file as CommonJS, which has no `await` at the top.
const call = readPlainCall(process.argv.slice(2));
if (call) {
  runCommand(call.file, call.flags, call.defaults, (request) => buildRunJob(request, LOCAL_BOUNDS)).then((code) => {
    process.exitCode = code;
  });
} else {
  import('./cli/commands.js');
}
