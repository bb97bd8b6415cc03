import satisfies from 'semver/functions/satisfies.js';
import type { Bounds } from '../../../core/jobs/bounds.js';
import { buildRunJob, sized } from '../../../core/jobs/build.js';
import { type RunJob, type Sent, toSent } from '../../../core/jobs/jobs.js';
import { Refusal } from '../../../core/jobs/refusal.js';
import { isObject } from '../bodies/json.js';
import { RUNTIMES } from './runtime.js';

const DEFAULT_TIMEOUT_MS = 3000;
/** Clients send Piston's defaults as if they had chosen them, so those always pass, also under a lower maximum. */
const PISTON_MAXIMUMS_MS = { compile: 10_000, run: DEFAULT_TIMEOUT_MS };
const MAX_RANGE_CHARACTERS = 256;

function refuse(message: string): never {
  throw new Refusal('invalid_request', message);
}

/** Reads an execute request or an `init` message. Its checks come in Piston's order, and in its words. */
export function readRequest(body: unknown, bounds: Bounds): Sent<RunJob> {
  const request = isObject(body) ? body : {};
  const { language, version, files, stdin } = request;
  if (!language || typeof language !== 'string') refuse('language is required as a string');
  if (!version || typeof version !== 'string') refuse('version is required as a string');
  if (!Array.isArray(files)) refuse('files is required as an array');
  files.forEach((file, index) => {
    if (typeof file?.content !== 'string') refuse(`files[${index}].content is required as a string`);
  });
  const runtime = RUNTIMES.find((each) => each.language === language || each.aliases.includes(language));
  if (!runtime || version.length > MAX_RANGE_CHARACTERS || !satisfies(runtime.version, version)) {
    refuse(`${language.slice(0, 100)}-${version.slice(0, 100)} runtime is unknown`);
  }
  const main = files.find(({ encoding }) => !encoding || encoding === 'utf8');
  const slip = files.some(({ encoding }) => typeof encoding === 'string' && /^utf[-_]?8$/i.test(encoding))
    ? ': write its encoding as "utf8"'
    : '';
  if (!main) refuse(`files must include at least one utf8 encoded file${slip}`);
  const timeMs = Math.min(timeLimitMs(request, bounds), bounds.maximums.timeMs);
  const input = stdin ?? '';
  if (typeof input !== 'string') refuse('If specified, stdin must be a string');
  const job = buildRunJob(
    {
      program: sized(main.content, bounds.programBytes, 'files'),
      input: sized(input, bounds.inputBytes, 'stdin'),
      language: runtime.language,
      dialect: runtime.language === 'brainfuck' ? 'piston' : undefined,
      limits: { timeMs, tapeCells: 0 },
    },
    bounds,
  );
  return toSent(job);
}

function timeLimitMs(request: Record<string, unknown>, { maximums }: Bounds): number {
  const asked: number[] = [];
  for (const constraint of ['memory_limit', 'timeout', 'cpu_time']) {
    for (const stage of ['compile', 'run'] as const) {
      const name = `${stage}_${constraint}`;
      const value = request[name];
      // As in Piston, 0 skips the checks. Here it then means the default.
      if (!value) continue;
      if (typeof value !== 'number') refuse(`If specified, ${name} must be a number`);
      if (constraint === 'memory_limit') continue;
      const most = Math.max(maximums.timeMs, PISTON_MAXIMUMS_MS[stage]);
      if (value > most) refuse(`${name} cannot exceed the configured limit of ${most}`);
      if (value < 0) refuse(`${name} must be non-negative`);
      if (stage === 'run') asked.push(Math.ceil(value));
    }
  }
  return asked.length > 0 ? Math.min(...asked) : DEFAULT_TIMEOUT_MS;
}
