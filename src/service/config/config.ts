import type { Limits } from '../../core/engine/limits.js';
import type { Bounds } from '../../core/jobs/bounds.js';
import { KEYLESS_CLIENTS } from '../system/share.js';
import { StartError } from '../system/start-error.js';
import { cpuCount } from './cpu-count.js';
import { type MemoryPlan, planMemory } from './memory-plan.js';
import { LIMIT_VARIABLES, type Variables, variablesSchema } from './variables.js';

/** The validated environment, with the variables that bound requests gathered in `bounds`. */
export interface Config extends Variables {
  WORKERS: number;
  MAX_CONNECTIONS: number;
  bounds: Bounds;
  memory: MemoryPlan;
  /** How many clients share each bound. */
  clients: number;
}

/**
 * An empty variable counts as unset.
 * @throws StartError that names each bad variable. It never repeats a value, which may be a secret.
 */
export function readConfig(environment: Record<string, string | undefined>): Config {
  const given = Object.keys(variablesSchema.shape).map((name) => [name, environment[name]?.trim() || undefined]);
  const parsed = variablesSchema.safeParse(Object.fromEntries(given));
  if (!parsed.success)
    throw new StartError(parsed.error.issues.map(({ path, message }) => `${String(path[0])} ${message}`).join('\n'));
  const variables = parsed.data;
  if (variables.CALLBACK_HOSTS.length > 0 && variables.CALLBACK_SECRET.length === 0) {
    throw new StartError('CALLBACK_SECRET must be set along with CALLBACK_HOSTS. To make one: openssl rand -base64 32');
  }
  if (variables.TRUST_PROXY.length > 1 && variables.TRUST_PROXY.some((item) => item === 'true' || item === 'false')) {
    throw new StartError('TRUST_PROXY cannot have true or false in a list');
  }
  const memory = planMemory(variables.MAX_MEMORY_BYTES, cpuCount(), variables.WORKERS);
  return {
    ...variables,
    WORKERS: memory.workers,
    MAX_CONNECTIONS: variables.MAX_CONNECTIONS ?? memory.connections,
    memory,
    bounds: boundsOf(variables),
    clients: new Set(variables.API_KEYS).size || KEYLESS_CLIENTS,
  };
}

function boundsOf(variables: Variables): Bounds {
  const defaults = {} as Limits;
  const maximums = {} as Limits;
  for (const limit of Object.keys(LIMIT_VARIABLES) as (keyof Limits)[]) {
    const [defaultName, maxName, usual] = LIMIT_VARIABLES[limit];
    maximums[limit] = variables[maxName];
    defaults[limit] = variables[defaultName] ?? Math.min(usual, maximums[limit]);
    if (defaults[limit] > maximums[limit])
      throw new StartError(`${defaultName} must not be above ${maxName}, ${maximums[limit]}`);
  }
  return {
    defaults,
    maximums,
    programBytes: variables.MAX_PROGRAM_BYTES,
    inputBytes: variables.MAX_INPUT_BYTES,
    bodyBytes: variables.MAX_BODY_BYTES,
    nesting: variables.MAX_NESTING,
    judgeCases: variables.MAX_JUDGE_CASES,
    judgeTimeMs: variables.MAX_JUDGE_TIME_MS,
    judgeOutputBytes: variables.MAX_JUDGE_OUTPUT_BYTES,
    packageBytes: variables.MAX_PACKAGE_BYTES,
    problemBytes: variables.MAX_PROBLEM_BYTES,
    problemTests: variables.MAX_PROBLEM_TESTS,
    testBytes: variables.MAX_TEST_BYTES,
  };
}
