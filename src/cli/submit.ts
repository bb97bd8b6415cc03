import type { Submission, SubmissionRequest } from '../client/index.js';
import { Refusal } from '../core/jobs/refusal.js';
import { reportWarnings } from './diagnostics.js';
import { printable } from './excerpt.js';
import { exitCodeFor } from './exit-codes.js';
import { caseDescriber, describeJudgement } from './judge-report.js';
import { programRequest, readProgramFile } from './program-file.js';
import { type RuleFlags, rulesRequest, withService } from './remote.js';

export interface SubmitFlags extends RuleFlags, Pick<SubmissionRequest, 'priority'> {
  problem: string;
  label?: SubmissionRequest['labels'];
}

/** Returns the exit code. */
export async function submitCommand(path: string, flags: SubmitFlags): Promise<number> {
  const file = readProgramFile(path);
  const judge = { ...programRequest(file, flags), ...rulesRequest(flags), problem: flags.problem };
  reportWarnings(file, { program: file.text, language: judge.language ?? 'brainfuck' });
  const { id, result, error } = await withService(async (client, progress) => {
    progress.show('Submitting');
    const accepted = await client.submit({ judge, priority: flags.priority, labels: flags.label });
    progress.show(`Queued as ${accepted.id}`);
    const onProgress = ({ progress: tests }: Submission): void =>
      tests && progress.count('Judging', tests.done, tests.total, 'tests');
    return client.wait(accepted, { onProgress: progress.isShown ? onProgress : undefined });
  });
  if (!result) {
    const ending = error ? `failed: ${error.detail}` : 'was cancelled';
    throw new Refusal('invalid_request', printable(`The submission ${id} ${ending}`));
  }
  if (flags.json) console.log(JSON.stringify(result));
  else {
    const cases = result.verdict === 'compile_error' ? [] : result.cases;
    console.log(cases.map(caseDescriber(cases, file)).join('') + describeJudgement(result, file));
  }
  return exitCodeFor(result.verdict);
}
