import { setFlagsFromString } from 'node:v8';

/** Only for a process that runs nothing but Tapehead. No flag changes a result. */
export function setV8Flags(): void {
  // V8 would discard the code of the engine's compiler during a quiet spell.
  setFlagsFromString('--no-flush-bytecode');
}
