import { Command, Option } from 'commander';
import { describeMachine } from '../support/machine.js';
import { withService } from '../support/service.js';
import { careless } from './careless.js';
import { costly, fairness, oversized } from './faults.js';
import { overload } from './overload.js';

const PARTS = ['oversized', 'costly', 'fairness', 'careless', 'overload'] as const;

const { seconds, only } = new Command('npm run load --')
  .description(
    'Starts a service on loopback, and overloads and provokes it. It needs Linux, for the addresses 127.0.0.x.',
  )
  .option('--seconds <count>', 'how long to overload it; 0 leaves that out', Number, 600)
  .addOption(new Option('--only <parts...>', 'what to try').choices(PARTS).default(PARTS))
  .parse()
  .opts<{ seconds: number; only: (typeof PARTS)[number][] }>();

/** Every setting at its default, the rate limit too. */
const environment = { RATE_LIMIT: '' };

const parts = {
  oversized: () => withService(environment, oversized),
  costly: () => withService(environment, costly),
  fairness: () => withService(environment, fairness),
  careless,
  overload: async () => seconds > 0 && withService(environment, (service) => overload(service, seconds)),
};

console.log(describeMachine());
for (const part of only) await parts[part]();
