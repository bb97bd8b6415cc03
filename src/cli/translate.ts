import { localRunJob } from '../jobs/local.js';
import { parseProgram } from '../jobs/perform.js';
import { type Target, translate } from '../translate/translate.js';
import { type ProgramFlags, programRequest } from './options.js';

export interface TranslateFlags extends ProgramFlags {
  to: Target;
}

export async function translateCommand(file: string, flags: TranslateFlags): Promise<void> {
  const job = localRunJob(await programRequest(file, flags));
  process.stdout.write(translate(parseProgram(job).source, flags.to, job.machine));
}
