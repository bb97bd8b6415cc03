import type { RunResult } from '../../engine/result.js';
import { foreignMessage } from '../foreign-message.js';

/** How a run ended, in Piston's terms. */
export interface PistonEnding {
  status: 'RE' | 'TO' | 'OL' | null;
  code: number | null;
  signal: string | null;
  message: string | null;
  stderr: string;
}

const ADVICE = { endOfInput: 'There `,` leaves the cell as it is.' };

export function failedEnding(stderr: string): PistonEnding {
  return { status: 'RE', code: 1, signal: null, message: 'Exited with error status 1', stderr: `${stderr}\n` };
}

/** Clients tell a run that was stopped by its signal, so a limit is reported as SIGKILL, though no process is killed. */
export function endingOf({
  status,
  position,
  message,
}: Pick<RunResult, 'status' | 'position' | 'message'>): PistonEnding {
  if (status === 'ok') return { status: null, code: 0, signal: null, message: null, stderr: '' };
  if (status === 'tape_error' || status === 'cell_error')
    return failedEnding(`line ${position?.line}, column ${position?.column}: ${foreignMessage(message, ADVICE)}`);
  const killed = { code: null, signal: 'SIGKILL', stderr: '' };
  if (status === 'output_limit') return { ...killed, status: 'OL', message: 'stdout length exceeded' };
  return { ...killed, status: 'TO', message: 'Time limit exceeded' };
}
