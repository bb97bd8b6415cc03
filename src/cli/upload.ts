import type { ProblemSummary } from '../client/index.js';
import { invalid } from '../core/jobs/refusal.js';
import { printable } from './excerpt.js';
import { pack } from './pack.js';
import { withPackageFlags } from './package-flags.js';
import { programRequest, readProgramFile } from './program-file.js';
import { type RuleFlags, rulesRequest, withService } from './remote.js';
import { writeNote } from './stdio.js';

export interface UploadFlags extends RuleFlags {
  binary?: boolean;
  pick?: string;
  reference?: string;
  stepFactor?: number;
}

const SHOWN_VERSION_CHARACTERS = 12;

export async function uploadCommand(id: string, path: string, flags: UploadFlags): Promise<void> {
  const { binary, pick, stepFactor } = flags;
  if (stepFactor !== undefined && flags.reference === undefined) throw invalid('--step-factor', 'needs --reference');
  const solution = flags.reference === undefined ? undefined : programRequest(readProgramFile(flags.reference), flags);
  const options = {
    ...rulesRequest(flags),
    binary,
    pick,
    reference: solution?.program,
    language: solution?.language,
    stepFactor,
  };
  const summary = await withService(async (client, progress) => {
    const bytes = await pack(path, progress);
    const size = `${Math.ceil(bytes.size / 1024).toLocaleString('en')} KiB`;
    progress.show(`Uploading ${size}${solution ? ', and judging the reference' : ''}`);
    return client.putProblem(id, bytes, options);
  });
  for (const { message } of summary.warnings) writeNote(`tapehead: ${withPackageFlags(printable(message))}`);
  console.log(flags.json ? JSON.stringify(summary) : describe(summary));
}

function describe({ id, format, tests, maxScore, limits, feedback = 'full', version }: ProblemSummary): string {
  const steps = limits.steps >= Number.MAX_SAFE_INTEGER ? 'any number of' : limits.steps;
  return [
    `Stored ${id}: ${tests} ${tests === 1 ? 'test' : 'tests'} (${format}), score up to ${maxScore}, feedback ${feedback}`,
    `Limits: ${steps} steps, ${limits.timeMs} ms, ${limits.outputBytes} bytes of output`,
    `Version: ${version.slice(0, SHOWN_VERSION_CHARACTERS)}`,
  ].join('\n');
}
