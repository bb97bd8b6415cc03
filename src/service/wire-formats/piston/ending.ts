import { isFault, type RunResult } from '../../../core/engine/result.js';
import type { Language } from '../../../core/language/names.js';
import { atPosition, foreignMessage, ZERO_AT_END } from '../foreign-message.js';

/** How a run ended, in Piston's terms. */
export interface PistonEnding {
  status: 'RE' | 'TO' | 'OL' | null;
  code: number | null;
  signal: string | null;
  message: string | null;
  stderr: string;
}

const UNCHANGED_AT_END = 'There `,` leaves the cell as it is.';

export function failedEnding(stderr: string): PistonEnding {
  return { status: 'RE', code: 1, signal: null, message: 'Exited with error status 1', stderr: `${stderr}\n` };
}

/** Clients tell a run that was stopped by its signal, so a limit is reported as SIGKILL, though no process is killed. */
export function endingOf(
  { status, position, message }: Pick<RunResult, 'status' | 'position' | 'message'>,
  language: Language,
): PistonEnding {
  if (status === 'ok') return { status: null, code: 0, signal: null, message: null, stderr: '' };
  const killed = { code: null, signal: 'SIGKILL', stderr: '' };
  if (status === 'output_limit') return { ...killed, status: 'OL', message: 'stdout length exceeded' };
  if (!isFault(status)) return { ...killed, status: 'TO', message: 'Time limit exceeded' };
  const endOfInput = language === 'brainfuck' ? UNCHANGED_AT_END : ZERO_AT_END;
  return failedEnding(atPosition(position, foreignMessage(message, { endOfInput })));
}
