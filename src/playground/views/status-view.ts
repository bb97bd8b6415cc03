import { READ_PAST_END } from '../../core/engine/report/advice.js';
import type { Status } from '../../core/engine/result.js';
import { byId, counted, element, grouped } from '../dom.js';
import type { Syntax } from '../editor/syntax.js';
import type { Move } from '../run/protocol.js';
import type { Session } from '../run/session.js';
import { runsInMemory } from '../traits.js';
import { withLinks } from './advice-view.js';

type Line = [tone: 'plain' | 'good' | 'bad', headline: string, detail: string];

const ASK_FOR_MORE = 'All input is read: to type more, tick “Then ask for more”.';

const HEADLINES: Record<Exclude<Status, 'ok'>, string> = {
  step_limit: 'Step limit.',
  time_limit: 'Time limit.',
  output_limit: 'Output limit.',
  tape_error: 'Off the tape.',
  cell_error: 'Cell overflow.',
  input_error: 'No input left.',
  thread_limit: 'Too many threads.',
  bracket_error: 'A bracket has nowhere to jump to.',
  depth_limit: 'Calls too deep.',
  memory_limit: 'Out of memory.',
};

/** Says in words how the run stands. */
export function showStatus(session: Session, syntax: Syntax, hasInputEnded: boolean): void {
  const [tone, headline, detail] = describe(session, syntax, hasInputEnded);
  const status = byId('status');
  const text = ` ${detail}`.trimEnd();
  if (status.textContent === headline + text) return;
  status.dataset.tone = tone;
  status.replaceChildren(element('strong', '', headline), ...withLinks(text));
}

function describeMove(move: Move): string {
  if (move.kind === 'goTo') return `Going to step ${grouped(move.steps)}…`;
  if (move.kind === 'cell') return `Looking for a change of cell ${grouped(move.cell)}…`;
  return move.kind === 'output' || move.direction > 0 ? 'Running…' : 'Running backwards…';
}

function describe({ move, refusal, state, note }: Session, syntax: Syntax, hasInputEnded: boolean): Line {
  if (refusal) return ['bad', refusal.isSyntax ? 'The program does not parse.' : 'Not run.', refusal.message];
  if (move && move.kind !== 'step') {
    const seconds = state?.steps === state?.furthestSteps ? Math.floor((state?.timeMs ?? 0) / 1000) : 0;
    // A game whose input has ended tends to ask for ever.
    const hint = hasInputEnded && seconds > 1 ? `. ${ASK_FOR_MORE}` : '';
    return ['plain', describeMove(move), seconds > 0 ? `${seconds} s${hint}` : ''];
  }
  if (!state) return ['plain', 'Ready.', 'Run the program, or step through it: backwards works too.'];
  const { status, steps, timeMs, command, fill, message } = state;
  const after = `after ${counted(steps, 'step')}`;
  const remark = note ? ` ${note}` : '';
  if (status === 'ok') {
    const time = timeMs < 1000 ? `${timeMs.toFixed(timeMs < 10 ? 2 : 0)} ms` : `${(timeMs / 1000).toFixed(1)} s`;
    return ['good', 'Finished', `${after}, in ${time}.${remark}`];
  }
  if (state.endless) {
    const hint = hasInputEnded && message?.includes(READ_PAST_END) ? ` ${ASK_FOR_MORE}` : '';
    return ['bad', 'Endless loop.', `${message}${hint}${remark}`];
  }
  if (status === 'waiting') return ['plain', 'Waiting for input', `${after}.${remark}`];
  const position = command === undefined ? undefined : syntax.positionOf(command);
  const isInMemory = runsInMemory(syntax.language);
  const offText = isInMemory ? 'an address beyond the text' : 'the end';
  const place = position ? `line ${position.line}, column ${position.column + fill}` : offText;
  if (status === 'tape_error' && isInMemory) return ['bad', 'Memory fault.', `At ${place}. ${message}${remark}`];
  if (status !== 'paused' && status !== 'breakpoint' && status !== 'cell_changed')
    return ['bad', HEADLINES[status], `At ${place}. ${message}${remark}`];
  const headline = status === 'breakpoint' ? 'Breakpoint' : 'Paused';
  return ['plain', headline, `${after}. The next command is at ${place}.${remark}`];
}
