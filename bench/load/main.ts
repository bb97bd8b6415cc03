import { Command } from 'commander';
import { describeMachine } from '../support/machine.js';
import { withService } from '../support/service.js';
import { costly, fairness, oversized } from './faults.js';
import { overload } from './overload.js';

const { seconds } = new Command('npm run load --')
  .description(
    'Starts a service on loopback, and overloads and provokes it. It needs Linux, for the addresses 127.0.0.x.',
  )
  .option('--seconds <count>', 'how long to overload it; 0 leaves that out', Number, 600)
  .parse()
  .opts<{ seconds: number }>();

/** Every setting at its default, the rate limit too. */
const environment = { RATE_LIMIT: '' };

console.log(describeMachine());
for (const trial of [oversized, costly, fairness]) await withService(environment, trial);
if (seconds > 0) await withService(environment, (service) => overload(service, seconds));
