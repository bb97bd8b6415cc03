import { buildProfile } from '../../engine/report/profile.js';
import { addToTally, blankTallies, bytesOfTallies, type Tallies } from '../../engine/runtime/tallies.js';
import { COMMAND_SYMBOLS, Command } from '../../language/commands.js';
import type { Tokens } from '../../language/tokens.js';
import { newArray } from '../../memory/arrays.js';
import type { Code, Host, Interpreter, State } from '../interpreter.js';
import { stepClassic } from '../runtime/classic.js';
import type { Head } from '../runtime/tape.js';

export interface BrainfuckCode extends Code {
  commands: Uint8Array;
  partners: Uint32Array;
}

interface BrainfuckState extends State {
  head: Head;
  /** For a profile. */
  tallies: Tallies | undefined;
}

/** The brackets are known to match. */
export function brainfuckCode({ commands, exits }: Tokens): BrainfuckCode {
  const partners = newArray(Uint32Array, commands.length);
  const open: number[] = [];
  for (let at = 0; at < commands.length; at++) {
    if (commands[at] === Command.Open) open.push(at);
    if (commands[at] !== Command.Close) continue;
    partners[at] = open.pop() as number;
    partners[partners[at]] = at;
  }
  return { length: commands.length, exits: exits?.commandIndexes, commands, partners };
}

/** Brainfuck itself, for the machines that the engine does not have. */
export function brainfuck(profiles: boolean): Interpreter<BrainfuckCode, BrainfuckState> {
  return {
    start: ({ commands }, { cells }) => ({
      at: 0,
      head: cells.newHead(),
      tallies: profiles ? blankTallies(commands) : undefined,
    }),
    step,
    shown: ({ head }) => [head],
    profile: ({ tallies, at }, { commands }, locate) => tallies && buildProfile(commands, tallies, at, locate),
    extraBytes: ({ tallies }) => (tallies ? bytesOfTallies(tallies) : 0),
  };
}

function step(state: BrainfuckState, code: BrainfuckCode, host: Host): void {
  const { at, tallies } = state;
  const command = code.commands[at];
  state.at = stepClassic(COMMAND_SYMBOLS[command], state.head, at, code, host);
  if (tallies && command === Command.Close) addToTally(tallies, at, host.laps);
}
