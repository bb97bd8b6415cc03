import { unmatchedJump } from '../../engine/report/diagnosis.js';
import { buildProfile } from '../../engine/report/profile.js';
import { addToTally, blankTallies, bytesOfTallies, type Tallies } from '../../engine/runtime/tallies.js';
import { COMMAND_SYMBOLS, Command } from '../../language/commands.js';
import type { Source } from '../../language/parse.js';
import { newArray } from '../../memory/arrays.js';
import type { Code, Host, Interpreter, State } from '../interpreter.js';
import { stepClassic } from '../runtime/classic.js';
import type { Head } from '../runtime/tape.js';
import { Trap } from '../runtime/trap.js';

export interface BrainfuckCode extends Code, Pick<Source, 'commands' | 'unmatched'> {
  partners: Uint32Array;
}

interface BrainfuckState extends State {
  head: Head;
  /** For a profile. */
  tallies: Tallies | undefined;
}

export function brainfuckCode({ commands, exits, unmatched }: Source): BrainfuckCode {
  const partners = newArray(Uint32Array, commands.length);
  const open: number[] = [];
  for (let at = 0; at < commands.length; at++) {
    if (unmatched?.has(at)) continue;
    if (commands[at] === Command.Open) open.push(at);
    if (commands[at] !== Command.Close) continue;
    partners[at] = open.pop() as number;
    partners[partners[at]] = at;
  }
  return { length: commands.length, exits: exits?.commandIndexes, commands, unmatched, partners };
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
    profile: ({ tallies, at }, code, locate) => tallies && buildProfile(code, tallies, at, locate),
    extraBytes: ({ tallies }) => (tallies ? bytesOfTallies(tallies) : 0),
  };
}

function step(state: BrainfuckState, code: BrainfuckCode, host: Host): void {
  const { at, tallies } = state;
  const command = code.commands[at];
  if (code.unmatched?.has(at) && (host.cells.get(state.head) === 0) === (command === Command.Open))
    throw new Trap('bracket_error', unmatchedJump(command === Command.Open));
  state.at = stepClassic(COMMAND_SYMBOLS[command], state.head, at, code, host);
  if (tallies && command === Command.Close) addToTally(tallies, at, host.laps);
}
