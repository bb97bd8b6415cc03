import type { Program } from '../engine/program.js';
import { compile, type Translation, translate } from '../translate/translate.js';
import type { TranslateJob } from './jobs.js';
import type { JobContext } from './perform.js';

/** @throws ProgramError, TranslationTooLarge */
export function performTranslate(job: TranslateJob, { programFor }: JobContext): Translation {
  // Only Brainfuck and its spellings make such a job.
  const { source } = programFor(job) as Program;
  const { to, machine } = job;
  return to === 'elf' ? { executable: compile(source, machine) } : { source: translate(source, to, machine) };
}
