import type { Ending } from '../../../core/engine/execution/run-types.js';
import { READ_PAST_END } from '../../../core/engine/report/advice.js';
import { isFault } from '../../../core/engine/result.js';
import type { Warning } from '../../../core/jobs/warnings.js';
import { atPosition } from '../at-position.js';

/** How a run ended, in Piston's terms. */
export interface PistonEnding {
  status: 'RE' | 'TO' | 'OL' | null;
  code: number | null;
  signal: string | null;
  message: string | null;
  stderr: string;
}

export function failedEnding(stderr: string): PistonEnding {
  return { status: 'RE', code: 1, signal: null, message: 'Exited with error status 1', stderr: `${stderr}\n` };
}

/** Piston has no field for a warning, so that goes where a compiler's would: to `stderr`. */
export function endingOf(ending: Ending & { warnings?: Warning[] }): PistonEnding {
  const stop = stopOf(ending);
  const warnings = (ending.warnings ?? []).map(({ message }) => `warning: ${message}\n`);
  return { ...stop, stderr: warnings.join('') + stop.stderr };
}

/** Clients tell a run that was stopped by its signal, so a limit is reported as SIGKILL, though no process is killed. */
function stopOf({ status, position, message = '', endless }: Ending): PistonEnding {
  if (status === 'ok') return { status: null, code: 0, signal: null, message: null, stderr: '' };
  if (isFault(status)) return failedEnding(atPosition(position, message));
  // As in Piston, a limit leaves `stderr` empty, unless there is more to say than that it was reached.
  const stderr = endless || message.includes(READ_PAST_END) ? `${atPosition(position, message)}\n` : '';
  const killed = { code: null, signal: 'SIGKILL', stderr };
  return status === 'output_limit'
    ? { ...killed, status: 'OL', message: 'stdout length exceeded' }
    : { ...killed, status: 'TO', message: 'Time limit exceeded' };
}
