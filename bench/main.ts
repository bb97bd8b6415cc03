import { Command, Option } from 'commander';
import { commandPeer, gccPeer } from './peers.js';
import { options, scaling } from './ratios.js';
import { memory, speed } from './speed.js';
import { describeMachine } from './support/machine.js';
import { corpusWorkloads, OWN_WORKLOADS } from './support/programs.js';
import { throughput } from './throughput.js';

const PARTS = ['speed', 'memory', 'scaling', 'options', 'throughput'] as const;

const flags = new Command('npm run bench --')
  .description('Measures Tapehead beside its peers. With CORPUS_DIR it uses the benchmark cases there.')
  .option('--peer <name=command...>', 'a peer; {program} stands for the file, and {bits} for the cell width', [])
  .option('--no-gcc', 'leave out gcc -O2')
  .option('--rounds <count>', 'rounds to take the median of', Number, 5)
  .addOption(new Option('--only <parts...>', 'what to measure').choices(PARTS).default(PARTS))
  .parse()
  .opts<{ peer: string[]; gcc: boolean; rounds: number; only: (typeof PARTS)[number][] }>();

const workloads = process.env.CORPUS_DIR ? corpusWorkloads(process.env.CORPUS_DIR) : OWN_WORKLOADS;
const gcc = flags.gcc ? gccPeer() : undefined;
const parts = {
  speed: () => speed(workloads, [...flags.peer.map(commandPeer), ...(gcc ? [gcc] : [])], flags.rounds),
  memory: () => memory(workloads),
  scaling,
  options: () => options(workloads[0]),
  throughput: () => throughput(flags.rounds),
};

console.log(describeMachine());
for (const part of flags.only) await parts[part]();
