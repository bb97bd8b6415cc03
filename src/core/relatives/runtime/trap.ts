import type { Diagnosis } from '../../engine/report/diagnosis.js';
import type { Status } from '../../engine/result.js';

/** Why the next command cannot be executed. It is thrown, and is no `Error` because a stack trace would be of no use. */
export class Trap {
  readonly fault: Diagnosis | undefined;

  /** Without a fault, the run ends well, pauses, or is at a limit that only its driver knows. */
  constructor(
    readonly status: Status | 'waiting' | 'cell',
    fault?: Diagnosis | string,
  ) {
    this.fault = typeof fault === 'string' ? { cause: fault } : fault;
  }
}
