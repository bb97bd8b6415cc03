import type { Program } from '../engine/program.js';
import { translate } from '../translate/translate.js';
import type { TranslateJob } from './jobs.js';
import type { JobContext } from './perform.js';

/** @throws ProgramError, TranslationTooLarge */
export function performTranslate(job: TranslateJob, { programFor }: JobContext): string {
  // Only Brainfuck and its spellings make such a job.
  return translate((programFor(job) as Program).source, job.to, job.machine);
}
