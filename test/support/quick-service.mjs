// `tapehead serve` or `tapehead worker`, with the settings that are not the operator's.
import { serveCommand, workerCommand } from '../../dist/cli/serve.js';

const internals = { warmUp: false, leaseMs: 2000 };
await (process.argv[2] === 'worker' ? workerCommand(internals) : serveCommand({}, internals));
