import { Client, ClientError } from '../client/index.js';
import { comparisonIn } from '../core/jobs/compare-schema.js';
import { Refusal } from '../core/jobs/refusal.js';
import type { JudgeRequest } from '../core/jobs/request-schemas.js';
import { printable } from './excerpt.js';
import { withPackageFlags } from './package-flags.js';
import { type LimitFlags, machineRequest, type ProgramFlags } from './program-file.js';
import { ProgressLine } from './progress-line.js';

/** What both a problem and a judging on it can set. */
export interface RuleFlags extends ProgramFlags, LimitFlags, Pick<JudgeRequest, 'feedback' | 'stopOnFailure'> {
  compare?: string;
  json?: boolean;
}

type Rules = Pick<
  JudgeRequest,
  'dialect' | 'machine' | 'unmatched' | 'limits' | 'compare' | 'feedback' | 'stopOnFailure'
>;

const DEFAULT_URL = 'http://localhost:3000';
/** A service that has never answered is more likely a wrong address than a restart. */
const RETRIES_IF_NEVER_REACHED = 2;

export function rulesRequest(flags: RuleFlags): Rules {
  const { compare, feedback, stopOnFailure, unmatched } = flags;
  // JSON has no `Infinity`, which a flag's `none` is. The service refuses this with its maximum.
  const [steps, timeMs, outputBytes] = [flags.steps, flags.timeMs, flags.outputBytes].map(
    (limit) => limit && Math.min(limit, Number.MAX_SAFE_INTEGER),
  );
  return {
    ...machineRequest(flags),
    unmatched,
    limits: { steps, timeMs, outputBytes },
    compare: compare === undefined ? undefined : comparisonIn(compare, '--compare'),
    feedback,
    stopOnFailure,
  };
}

/**
 * Does `work` with a client of the service that the environment names.
 * @throws Refusal, in the command's own terms.
 */
export async function withService<T>(work: (client: Client, progress: ProgressLine) => Promise<T>): Promise<T> {
  const progress = new ProgressLine();
  try {
    return await work(connect(progress), progress);
  } catch (error) {
    throw error instanceof ClientError ? new Refusal('invalid_request', explain(error)) : error;
  } finally {
    progress.end();
  }
}

function connect(progress: ProgressLine): Client {
  let [isReached, retries] = [false, 0];
  try {
    return new Client({
      url: process.env.TAPEHEAD_URL || DEFAULT_URL,
      key: process.env.TAPEHEAD_KEY?.trim(),
      fetch: async (url, init) => {
        const response = await fetch(url, init);
        isReached = true;
        return response;
      },
      onRetry: (error, waitMs) => {
        if (!isReached && ++retries > RETRIES_IF_NEVER_REACHED) throw error;
        progress.show(`Trying again in ${Math.ceil(waitMs / 1000)} s: ${error.message}`);
      },
    });
  } catch (error) {
    const { message } = error as TypeError;
    const fault = message.startsWith('key') ? message.replace('key', 'TAPEHEAD_KEY') : undefined;
    throw new Refusal('invalid_request', fault ?? `TAPEHEAD_URL must be like ${DEFAULT_URL}, with no user or password`);
  }
}

function explain({ code, message }: ClientError): string {
  if (code === 'unauthorized') return "Set TAPEHEAD_KEY to one of the service's API_KEYS";
  const advice = code === 'unreachable' || code === 'bad_answer' ? '. Is TAPEHEAD_URL right?' : '';
  return printable(withPackageFlags(message.replace(/^judge\./, ''))) + advice;
}
