import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EOF_MODES, resolveMachine } from '../src/core/engine/machine.js';
import { check } from './support/client.js';
import type { Workload } from './support/programs.js';

export interface Peer {
  name: string;
  /** The milliseconds that a whole process takes over the workload. Undefined if it is over the limit. */
  time: (workload: Workload) => number | undefined;
}

const MAX_SECONDS = 20;
const C_AT_EOF = { zero: '0', unchanged: '*p', 'minus-one': '-1' };
const C_STATEMENTS: Record<string, string> = {
  '>': '++p;',
  '<': '--p;',
  '+': '++*p;',
  '-': '--*p;',
  '.': 'putchar(*p);',
  ',': '*p = (c = getchar()) == EOF ? AT_EOF : c;',
  '[': 'while (*p) {',
  ']': '}',
};

const directory = mkdtempSync(join(tmpdir(), 'tapehead-peers-'));
process.on('exit', () => rmSync(directory, { recursive: true }));

/** Bash keeps the time: starting a process from Node takes several milliseconds that are not the peer's. */
function timeCommand(command: string, { name, input, output }: Workload): number | undefined {
  writeFileSync(join(directory, 'in'), input);
  const script = `ulimit -t ${MAX_SECONDS}; from=$EPOCHREALTIME; ${command} <in >out; echo $? $from $EPOCHREALTIME`;
  const { stdout } = spawnSync('bash', ['-c', script], { cwd: directory, env: { ...process.env, LC_ALL: 'C' } });
  const [status, from, to] = stdout.toString().split(' ').map(Number);
  if (status > 128 && to - from >= MAX_SECONDS - 1) return undefined;
  check(readFileSync(join(directory, 'out')).equals(output), `${command} on ${name}`);
  return 1000 * (to - from);
}

/**
 * From `name=command`. The command has `{program}` for the file, `{bits}` for the cell width, and `{eof:A|B|C}` for
 * a choice by what `,` stores at the end of input, in the order of `EOF_MODES`.
 */
export function commandPeer(definition: string): Peer {
  const [, name, template] = /^([^=]+)=(.+)$/.exec(definition) ?? [];
  if (!template) throw new Error(`--peer takes name=command, not ${definition}`);
  return {
    name,
    time: (workload) => {
      writeFileSync(join(directory, 'program.b'), workload.program, 'latin1');
      const { cellBits, eof } = resolveMachine('classic', workload.machine);
      const command = template
        .replaceAll('{program}', 'program.b')
        .replaceAll('{bits}', String(cellBits))
        .replace(/\{eof:([^}]*)\}/g, (_, choices: string) => choices.split('|')[EOF_MODES.indexOf(eof)]);
      return timeCommand(command, workload);
    },
  };
}

/** An executable that Tapehead has written, timed in the same way as the peers. */
export function executablePeer(file: Uint8Array): Peer {
  writeFileSync(join(directory, 'compiled'), file, { mode: 0o755 });
  return { name: 'Tapehead', time: (workload) => timeCommand('./compiled', workload) };
}

/** One C statement for each command, under `gcc -O2`. Only the run is timed, and only once. */
export function gccPeer(): Peer | undefined {
  if (spawnSync('gcc', ['--version']).error) return undefined;
  const times = new Map<Workload, number | undefined>();
  const buildAndTime = (workload: Workload): number | undefined => {
    const { cellBits, eof, tapeSize } = resolveMachine('classic', workload.machine);
    const cell = `uint${cellBits}_t`;
    const body = [...workload.program].flatMap((character) => C_STATEMENTS[character] ?? []).join('\n');
    const source = `#include <stdint.h>\n#include <stdio.h>\n#define AT_EOF ${C_AT_EOF[eof]}\nstatic ${cell} tape[${tapeSize}];\nint main(void) { ${cell} *p = tape; int c;\n${body}\nreturn 0; }`;
    writeFileSync(join(directory, 'main.c'), source);
    try {
      execFileSync('bash', ['-c', `ulimit -t ${MAX_SECONDS}; gcc -O2 -w main.c -o main`], {
        cwd: directory,
        stdio: 'ignore',
      });
    } catch {
      return undefined;
    }
    return timeCommand('./main', workload);
  };
  return {
    name: 'gcc -O2',
    time: (workload) => {
      if (!times.has(workload)) times.set(workload, buildAndTime(workload));
      return times.get(workload);
    },
  };
}
