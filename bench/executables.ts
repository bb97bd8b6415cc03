import { type Machine, resolveMachine } from '../src/core/engine/machine.js';
import { parse } from '../src/core/language/parse.js';
import { toElf } from '../src/core/translate/elf/elf.js';
import { executablePeer, type Peer } from './peers.js';
import { figure, geometricMean, median, printTable } from './support/figures.js';
import type { Workload } from './support/programs.js';

const SUMMARIES: Record<string, (ratios: number[]) => number> = {
  'Geometric mean': geometricMean,
  Median: median,
  Worst: (ratios) => Math.max(...ratios),
};

/** Programs by their share of the whole size, which is within what is optimised. */
const SHAPES: Record<string, (share: number) => string> = {
  'Loops that are alike': (share) => ',[->+>[->+>+<<]>>[-<<+>>]<<<<]>.'.repeat(20_000 * share),
  'Loops that differ': (share) =>
    Array.from({ length: 10_000 * share }, (_, index) => {
      const amounts = [...String(index).padStart(4, '0')].map((digit) => `>${'+'.repeat(Number(digit) + 1)}`);
      return `,[-${amounts.join('')}>[->+<]<<<<<]`;
    }).join(''),
  'Nesting, to 10,000 levels': (share) => `${'+[>'.repeat(10_000 * share)}${'<-]'.repeat(10_000 * share)}`.repeat(10),
};

interface Compiled {
  file: Uint8Array;
  ms: number;
}

function compile(program: string, machine?: Partial<Machine>): Compiled {
  const startedAtMs = performance.now();
  const file = toElf(parse(program), resolveMachine('classic', machine));
  return { file, ms: performance.now() - startedAtMs };
}

export function executables(sets: Map<string, Workload[]>, peers: Peer[], rounds: number): void {
  for (const [title, workloads] of sets) timeRuns(title, workloads, peers, rounds);
  timeCompiling(rounds);
}

function timeRuns(title: string, workloads: Workload[], peers: Peer[], rounds: number): void {
  const ratios = peers.map((): number[] => []);
  const rows = workloads.map((workload) => {
    const { file, ms } = compile(workload.program, workload.machine);
    const runners = [executablePeer(file), ...peers];
    const times = Array.from({ length: rounds }, () => runners.map(({ time }) => time(workload) ?? Number.NaN));
    const [own, ...others] = runners.map((_, column) => median(times.map((round) => round[column])));
    const comparisons = others.flatMap((other, column): (string | number)[] => {
      if (!Number.isFinite(own / other)) return ['-', '-'];
      ratios[column].push(own / other);
      return [other, own / other];
    });
    return [workload.name, ms, own, ...comparisons];
  });
  const summaries = Object.entries(peers.length > 0 ? SUMMARIES : {}).map(([name, summarise]) =>
    [name, '', ''].concat(ratios.flatMap((column) => ['', `**${figure(summarise(column))}**`])),
  );
  printTable(
    `Executables for ${title}: compiling once, and the whole process, in ms (median of ${rounds})`,
    ['Program', 'Compiling', 'Run', ...peers.flatMap(({ name }) => [name, 'ratio'])],
    [...rows, ...summaries],
  );
}

function timeCompiling(rounds: number): void {
  const rows = Object.entries(SHAPES).flatMap(([name, shape]) => {
    const programs = [shape(0.1), shape(1)];
    const results = Array.from({ length: rounds }, () => programs.map((program) => compile(program)));
    const row = (unit: string, measure: (result: Compiled) => number): (string | number)[] => {
      const [tenth, whole] = programs.map((_, size) => median(results.map((round) => measure(round[size]))));
      return [`${name}: ${unit}`, tenth, whole, whole / tenth];
    };
    return [row('ms', ({ ms }) => ms), row('kB written', ({ file }) => file.length / 1000)];
  });
  printTable('Compiling ten times the size', ['What', 'A tenth', 'Whole', 'ratio'], rows);
}
