import { Command, Option } from 'commander';
import { checkers } from './checkers.js';
import { command } from './command.js';
import { lists } from './contest/lists.js';
import { rejudge } from './contest/rejudge.js';
import { executables } from './executables.js';
import { mix } from './mix.js';
import { commandPeer, gccPeer } from './peers.js';
import { problems } from './problems.js';
import { options, scaling } from './ratios.js';
import { relatives } from './relatives.js';
import { memory, speed } from './speed.js';
import { split } from './split/split.js';
import { stores } from './stores.js';
import { describeMachine } from './support/machine.js';
import { workloadSets } from './support/programs.js';
import { throughput } from './throughput.js';
import { batches } from './tiny/batches.js';
import { tinyPrograms } from './tiny/library.js';

const PARTS = [
  'speed',
  'split',
  'memory',
  'scaling',
  'options',
  'throughput',
  'tiny',
  'batches',
  'stores',
  'mix',
  'problems',
  'checkers',
  'rejudge',
  'lists',
  'command',
  'executables',
  'relatives',
] as const;

const flags = new Command('npm run bench --')
  .description('Measures Tapehead beside its peers. It uses the benchmark cases in the folders of CORPUS_DIR.')
  .option(
    '--peer <name=command...>',
    'a peer; {program} stands for the file, {bits} for the cell width, and {eof:A|B|C} for zero, unchanged or minus-one',
    [],
  )
  .option('--no-gcc', 'leave out gcc -O2')
  .option('--rounds <count>', 'rounds to take the median of', Number, 5)
  .addOption(new Option('--only <parts...>', 'what to measure').choices(PARTS).default(PARTS))
  .parse()
  .opts<{ peer: string[]; gcc: boolean; rounds: number; only: (typeof PARTS)[number][] }>();

const sets = workloadSets(process.env.CORPUS_DIR);
const workloads = [...sets.values()].flat();
const gcc = flags.gcc ? gccPeer() : undefined;
const peers = [...flags.peer.map(commandPeer), ...(gcc ? [gcc] : [])];
const parts = {
  speed: () => speed(sets, peers, flags.rounds),
  split: () => split(workloads, flags.rounds),
  memory: () => memory(workloads),
  scaling,
  options: () => options(workloads[0]),
  throughput: () => throughput(flags.rounds),
  tiny: () => tinyPrograms(flags.rounds),
  batches: () => batches(flags.rounds),
  stores,
  problems,
  checkers,
  rejudge,
  lists,
  command: () => command(workloads[0]),
  relatives: () => relatives(flags.rounds),
  executables: () => executables(sets, peers, flags.rounds),
  mix: () => mix(workloads, flags.rounds),
};

console.log(describeMachine());
for (const part of flags.only) await parts[part]();
