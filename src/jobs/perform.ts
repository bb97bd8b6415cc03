import { execute, type RunOptions } from '../engine/execute.js';
import { Program } from '../engine/program.js';
import type { RunResult } from '../engine/result.js';
import { bytesOf, type ProgramText, type RunJob } from './jobs.js';

/** What the thread that does a job provides. */
export interface JobContext extends Pick<RunOptions, 'isCancelled' | 'onTapeLength'> {
  /** @throws ProgramError */
  programFor: (text: ProgramText) => Program;
}

export function parseProgram({ program, language, maxNesting }: ProgramText): Program {
  return new Program(program, { language, maxNesting });
}

export function performRun(job: RunJob, { programFor, isCancelled, onTapeLength }: JobContext): RunResult {
  const { machine, limits, breakpoints, profile } = job;
  const input = bytesOf(job.input);
  const startedAtMs = performance.now();
  return execute(programFor(job), {
    input,
    machine,
    limits,
    breakpoints,
    profile,
    startedAtMs,
    isCancelled,
    onTapeLength,
  });
}
