import { TITLES } from '../../core/language/names.js';
import type { Direction, Move } from '../run/protocol.js';
import { hasLoops } from '../traits.js';
import type { RunNavigator, Slices } from './navigator.js';

/** Makes a move of the debugger. It returns what it found, if that needs saying. */
export function* slicesOf(move: Move, navigator: RunNavigator): Slices<string | undefined> {
  const { debuggee } = navigator;
  const { run, syntax } = debuggee;
  const leave = ([open, close]: [number, number], direction: Direction): Slices =>
    navigator.toCommand(direction > 0 ? close + 1 : open, direction);
  const from = run.steps;
  switch (move.kind) {
    case 'play':
      yield* navigator.play(move.direction);
      break;
    case 'step':
      yield* navigator.step(move.direction);
      break;
    case 'over': {
      const bracket = move.direction > 0 ? debuggee.command : debuggee.command - 1;
      const isLoop = syntax.reading.nestingOf(bracket) === move.direction;
      const loop = isLoop && syntax.loopAround(move.direction > 0 ? bracket + 1 : bracket);
      yield* loop ? leave(loop, move.direction) : navigator.step(move.direction);
      break;
    }
    case 'out': {
      if (!hasLoops(syntax.language)) return `${TITLES[syntax.language]} has no loops to step out of.`;
      const loop = syntax.loopAround(debuggee.command);
      if (!loop) return 'The run is not inside a loop.';
      yield* leave(loop, move.direction);
      break;
    }
    case 'command': {
      const status = yield* navigator.toCommand(move.command, move.direction);
      if (status === 'breakpoint') break;
      if (move.direction > 0) return 'The run did not come to the cursor.';
      yield* navigator.toStep(from);
      return 'The run has not been at the cursor before.';
    }
    case 'cell': {
      const status = yield* navigator.toChange(move.cell, move.direction);
      if (status === 'cell_changed')
        return move.direction > 0 ? `Cell ${move.cell} has just changed.` : `It changes cell ${move.cell}.`;
      yield* navigator.toStep(from);
      return move.direction > 0
        ? `Cell ${move.cell} does not change again.`
        : `Cell ${move.cell} has not changed before.`;
    }
    case 'goTo':
      yield* navigator.toStep(move.steps, move.probes);
      break;
    case 'output': {
      if (!(yield* navigator.toOutput(move.index))) return 'The output ends too early.';
      return `It writes byte ${(move.index + 1).toLocaleString('en')} of the output.`;
    }
  }
  return undefined;
}
