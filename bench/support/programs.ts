import { readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import type { Machine } from '../../src/core/engine/machine.js';

export interface Workload {
  name: string;
  program: string;
  input: Buffer;
  machine: Partial<Machine>;
  output: Buffer;
  steps?: number;
}

export const HELLO = {
  program:
    '++++++++[>+++++++++>+++++++++++++>++++>+++++++++++<<<<-]>.>---.+++++++..+++.>.>-.<<.+++.------.--------.>+.',
  output: 'Hello World!',
};

/** A binary counter. It outlasts any time limit, and no state of it comes twice. */
export const ENDLESS = '>+[[>]+<[-<]>+]';

/** Counts through all numbers of `bits` bits, one bit to every second cell, and prints 1. It uses no cell to its left. */
export function binaryCounter(bits: number): string {
  // The carry into the bit above the last finds a mark beside it, and clears the flag in cell 1 on its way home.
  const far = 2 * bits + 2;
  return `>+[>[>>]+<<[-<<]${'>'.repeat(far)}[-${'<'.repeat(far - 1)}-${'>'.repeat(far - 1)}]${'<'.repeat(far - 1)}]+.`;
}

function own(name: string, program: string, output: string, input = '', machine: Partial<Machine> = {}): Workload {
  return {
    name,
    program,
    input: Buffer.from(input),
    output: Buffer.from(output, 'latin1'),
    machine: { eof: 'unchanged', tapeSize: 65_536, ...machine },
  };
}

const TEXT = 'the quick brown fox '.repeat(500);

const OWN_WORKLOADS = [
  own('binary counter', binaryCounter(24), '\x01'),
  own('nested multiply', '-[->-[->-[->+++>+<<]<]<]>>>.>.', '\xfd\xff'),
  // Carries each byte along the whole text and back before it prints it.
  own('long scans', '>,[>,]<[<]>[[>]<[<]>.[-]>]', TEXT, TEXT),
  own(
    'repeated division',
    `${'+'.repeat(1000)}[->[-]->[-]+++++++<[->>+<-[>-]>[<+++++++>->>+<]<<<]<]>>>>>.`,
    String.fromCharCode((1000 * Math.floor(65_535 / 7)) % 256),
    '',
    { cellBits: 16 },
  ),
];

interface CorpusCase {
  name: string;
  program: string;
  input?: string;
  machine: Partial<Machine>;
  benchmark?: boolean;
  expect: { output: string; steps?: number };
}

/** The workloads by the name of their set: one set for each of the `folders`, which are listed as in PATH. */
export function workloadSets(folders: string | undefined): Map<string, Workload[]> {
  if (!folders) return new Map([["the benchmark's own programs", OWN_WORKLOADS]]);
  return new Map(folders.split(delimiter).map((folder) => [basename(folder), corpusWorkloads(folder)]));
}

function corpusWorkloads(directory: string): Workload[] {
  const read = (file: string): Buffer => readFileSync(join(directory, file));
  const cases: CorpusCase[] = JSON.parse(read('cases.json').toString());
  return cases
    .filter(({ benchmark }) => benchmark)
    .map(({ name, program, input, machine, expect }) => ({
      name,
      program: read(program).toString('latin1'),
      input: input ? read(input) : Buffer.alloc(0),
      machine,
      output: read(expect.output),
      steps: expect.steps,
    }));
}
