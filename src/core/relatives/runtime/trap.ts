import type { Status } from '../../engine/result.js';

/** Why the next command cannot be executed. It is thrown, and is no `Error` because a stack trace would be of no use. */
export class Trap {
  /** Without a message, the run ends well, pauses, or is at a limit that only its driver knows. */
  constructor(
    readonly status: Status | 'waiting' | 'cell',
    readonly message?: string,
  ) {}
}
