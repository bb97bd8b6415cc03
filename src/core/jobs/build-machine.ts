import { cellRange, type Machine } from '../engine/machine.js';
import { TITLES } from '../language/names.js';
import { hasFixedMachine, hasOption, machineOf } from '../relatives/machines.js';
import { invalid } from './refusal.js';
import type { RunRequest } from './request-schemas.js';

// `path` goes before the field names in refusals, for a request that is nested in another.

type MachineRequest = Pick<RunRequest, 'language' | 'dialect' | 'machine'>;

/** @throws Refusal */
export function buildMachine(request: MachineRequest, path = ''): Machine {
  checkOptions(request, path);
  return checkedMachine(machineOf(request.language ?? 'brainfuck', request.dialect, request.machine), path);
}

/** @throws Refusal for an option that the language does not have. */
export function checkOptions({ language = 'brainfuck', dialect, machine }: MachineRequest, path = ''): void {
  const title = TITLES[language];
  if (dialect && dialect !== 'classic' && hasFixedMachine(language))
    throw invalid(`${path}dialect`, `does not apply to ${title}, which has a machine of its own`);
  if (!machine) return;
  for (const option of Object.keys(machine) as (keyof Machine)[]) {
    if (machine[option] !== undefined && !hasOption(language, option))
      throw invalid(`${path}machine.${option}`, `does not apply to ${title}`);
  }
  checkWidthOrRange(machine, path);
}

/** @throws Refusal */
export function checkWidthOrRange(machine: Partial<Machine> = {}, path = ''): void {
  const bound = (['cellMin', 'cellMax'] as const).find((option) => machine[option] !== undefined);
  if (bound && machine.cellBits !== undefined)
    throw invalid(`${path}machine.${bound}`, `cannot be given together with ${path}machine.cellBits`);
}

/** @throws Refusal if its values do not fit together. */
export function checkedMachine(machine: Machine, path = ''): Machine {
  const { startCell, tapeSize } = machine;
  if (startCell >= tapeSize)
    throw invalid(`${path}machine.startCell`, `is ${startCell}, and must be below tapeSize, ${tapeSize}`);
  const { cellMin, cellMax } = cellRange(machine);
  if ((cellMin ?? 0) > 0) throw invalid(`${path}machine.cellMin`, 'must be at most 0, since cells start at 0');
  if ((cellMax ?? 0) < 0) throw invalid(`${path}machine.cellMax`, 'must be at least 0, since cells start at 0');
  return machine;
}
