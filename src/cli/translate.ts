import { localTranslateJob } from '../jobs/local.js';
import { parseProgram } from '../jobs/perform.js';
import { performTranslate } from '../jobs/perform-translate.js';
import type { Target } from '../translate/translate.js';
import { reportFailure, reportWarnings } from './diagnostics.js';
import { type ProgramFlags, programRequest, readProgramFile } from './program-file.js';
import { writeOutput } from './stdio.js';

export interface TranslateFlags extends ProgramFlags {
  to: Target;
}

/** Returns the exit code. */
export function translateCommand(path: string, flags: TranslateFlags): number {
  const file = readProgramFile(path);
  try {
    const job = localTranslateJob({ ...programRequest(file, flags), to: flags.to });
    reportWarnings(file, job);
    writeOutput(Buffer.from(performTranslate(job, { programFor: parseProgram })));
    return 0;
  } catch (error) {
    return reportFailure(error, file);
  }
}
