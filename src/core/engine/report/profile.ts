import { COMMAND_SYMBOLS, Command } from '../../language/commands.js';
import type { Source } from '../../language/parse.js';
import type { Position } from '../../language/position.js';
import { willAllocate } from '../../memory/meter.js';
import { Stack } from '../../memory/stack.js';
import type { Profile } from '../result.js';
import { type Tallies, tallyOf } from '../runtime/tallies.js';

const MAX_PROFILE_LOOPS = 1000;
const MAX_CANDIDATES = 8 * MAX_PROFILE_LOOPS;
const BYTES_PER_CANDIDATE = 128;

interface LoopCounts {
  open: number;
  close: number;
  entries: number;
  iterations: number;
  steps: number;
}

/**
 * Derives every count from how often each `]` was executed (`tallies`) and the command at which the run stopped.
 * A command ran once for each finished iteration of the loop around it, and once more if the run stopped later in
 * that same body.
 */
export function buildProfile(
  { commands, unmatched }: Pick<Source, 'commands' | 'unmatched'>,
  tallies: Tallies,
  stoppedAt: number,
  locate: (commandIndex: number) => Position,
): Profile {
  willAllocate(BYTES_PER_CANDIDATE * Math.min(commands.length / 2, MAX_CANDIDATES));
  const totals = new Float64Array(COMMAND_SYMBOLS.length);
  let hottest: LoopCounts[] = [];
  let reached = 0;
  let coolestKept = 0;
  // Walking backwards meets each `]`, which has the loop's tally, before the body. The program is a loop begun once.
  let body = { close: commands.length, tally: 0, stepsBefore: 0 };
  const enclosing = new Stack<typeof body>();
  let steps = 0;
  for (let index = commands.length - 1; index >= 0; index--) {
    const command: Command = commands[index];
    const isMatched = !unmatched?.has(index);
    const loop = command === Command.Open && isMatched ? body : undefined;
    if (loop) body = enclosing.pop() as typeof body;
    if (command === Command.Close && isMatched) {
      enclosing.push(body);
      body = { close: index, tally: tallyOf(tallies, index), stepsBefore: steps };
    }
    const count = body.tally + (index < stoppedAt && stoppedAt <= body.close ? 1 : 0);
    totals[command] += count;
    steps += count;
    if (!loop || count === 0) continue;
    reached++;
    if (steps - loop.stepsBefore < coolestKept) continue;
    const unfinished = index < stoppedAt && stoppedAt <= loop.close ? 1 : 0;
    const iterations = loop.tally + unfinished;
    hottest.push({ open: index, close: loop.close, entries: count, iterations, steps: steps - loop.stepsBefore });
    if (hottest.length === MAX_CANDIDATES) {
      hottest = keepHottest(hottest);
      coolestKept = hottest[hottest.length - 1].steps;
    }
  }
  return {
    commands: Object.fromEntries(
      COMMAND_SYMBOLS.map((symbol, command) => [symbol, totals[command]]),
    ) as Profile['commands'],
    loops: keepHottest(hottest).map(({ open, close, ...counts }) => ({
      position: locate(open),
      endPosition: locate(close),
      ...counts,
    })),
    truncated: reached > MAX_PROFILE_LOOPS,
  };
}

function keepHottest(loops: LoopCounts[]): LoopCounts[] {
  return loops.sort((a, b) => b.steps - a.steps || a.open - b.open).slice(0, MAX_PROFILE_LOOPS);
}
