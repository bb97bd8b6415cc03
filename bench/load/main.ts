import { Command, Option } from 'commander';
import { describeMachine } from '../support/machine.js';
import { withService } from '../support/service.js';
import { careless } from './careless.js';
import { CLUSTERS } from './failover/clusters.js';
import { failover } from './failover/failover.js';
import { costly, fairness, oversized } from './faults.js';
import { memory } from './memory.js';
import { overload } from './overload.js';

const PARTS = ['oversized', 'costly', 'fairness', 'careless', 'memory', 'failover', 'overload'] as const;

const { seconds, only, memoryMb, memorySeconds, seed, stores, kills } = new Command('npm run load --')
  .description(
    'Starts a service on loopback, and overloads and provokes it. It needs Linux, for the addresses 127.0.0.x.',
  )
  .option('--seconds <count>', 'how long to overload it; 0 leaves that out', Number, 600)
  .option('--kills <count>', 'how many processes failover kills, each amid 100 submissions', Number, 100)
  .addOption(
    new Option('--stores <names...>', 'what failover runs on')
      .choices(Object.keys(CLUSTERS))
      .default(Object.keys(CLUSTERS)),
  )
  .option('--memory-mb <limits...>', 'the memory limits to try', ['512', '1000', '2000'])
  .option('--memory-seconds <count>', 'how long to send the largest requests under each', Number, 120)
  .option('--seed <number>', 'chooses those requests', Number, 1)
  .addOption(new Option('--only <parts...>', 'what to try').choices(PARTS).default(PARTS))
  .parse()
  .opts<{
    seconds: number;
    memoryMb: string[];
    memorySeconds: number;
    seed: number;
    kills: number;
    stores: string[];
    only: (typeof PARTS)[number][];
  }>();

/** Every setting at its default, the rate limit too. */
const environment = { RATE_LIMIT: '' };

const parts = {
  oversized: () => withService(environment, oversized),
  costly: () => withService(environment, costly),
  fairness: () => withService(environment, fairness),
  careless,
  memory: () => memory(memoryMb.map(Number), memorySeconds, seed),
  failover: () => failover(stores, kills),
  overload: async () => seconds > 0 && withService(environment, (service) => overload(service, seconds)),
};

console.log(describeMachine());
for (const part of only) await parts[part]();
