import { DEFAULT_LIMITS, type Limits, MAX_LIMITS } from '../../core/engine/limits.js';
import type { Info } from '../../core/jobs/info-schema.js';
import { exactText, joined, toBase64 } from '../bytes.js';
import { hasEnded, type State } from '../run/protocol.js';
import { bytesOfInput, bytesOfTyped, LIMIT_KEYS, type Setup, toRequest } from '../setup.js';

/** The service may be so many times slower than the page. */
const TIME_MARGIN = 5;
/** Linux takes 128 KiB in one argument, and a character can have three bytes. */
const MAX_ARGUMENT_CHARACTERS = 40_000;

export interface Service {
  url: string;
  needsKey: boolean;
  defaults: Limits;
  maximums: Limits;
}

/** What `npm start` gives. */
export const LOCAL_SERVICE: Service = {
  url: 'http://localhost:3000/v1/run',
  needsKey: false,
  defaults: DEFAULT_LIMITS,
  maximums: MAX_LIMITS,
};

/** The service that has served the page. One that needs a key does not tell its limits. */
export async function askService(): Promise<Service> {
  const response = await fetch('v1/info').catch(() => undefined);
  const info: Info | undefined = response?.ok ? await response.json().catch(() => undefined) : undefined;
  const { defaults, maximums } = info?.limits ?? LOCAL_SERVICE;
  return { url: new URL('v1/run', location.href).href, needsKey: response?.status === 401, defaults, maximums };
}

/** For a POSIX shell: the request whose answer is the state on show. `remark` says what the user should know of it. */
export function toCurl(setup: Setup, state: State | undefined, service: Service): { command: string; remark: string } {
  const { defaults, maximums } = service;
  const bytes = joined([bytesOfInput(setup), ...(setup.progress?.typed ?? []).map(bytesOfTyped)]);
  const input = exactText(bytes);
  const request = toRequest({ ...setup, input: input ?? '', isInputHex: false });
  if (input === undefined) request.inputBase64 = toBase64(bytes);
  const limits = { ...request.limits };
  const isMidway = state !== undefined && !hasEnded(state.status) && (state.steps > 0 || state.status === 'waiting');
  if (isMidway) limits.steps = state.steps;
  if (state && state.steps > defaults.steps) limits.steps ??= state.steps + 1;
  if (state && TIME_MARGIN * state.timeMs > defaults.timeMs) limits.timeMs ??= maximums.timeMs;
  const isOutputCut = state && (state.outputLength > defaults.outputBytes || state.status === 'output_limit');
  if (isOutputCut && defaults.outputBytes !== DEFAULT_LIMITS.outputBytes) limits.outputBytes ??= state.outputLength;

  const body = JSON.stringify({ ...request, limits: Object.keys(limits).length > 0 ? limits : undefined });
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  // The key stays out of the clipboard.
  const start = `curl ${quoted(service.url)}${service.needsKey ? ' -H "Authorization: Bearer $TAPEHEAD_KEY"' : ''}`;
  const command =
    body.length > MAX_ARGUMENT_CHARACTERS ? `${start} -d @- <<'END'\n${body}\nEND\n` : `${start} -d ${quoted(body)}`;

  const needed = { ...limits, timeMs: limits.timeMs && Math.max(limits.timeMs, state?.timeMs ?? 0) };
  const exceeded = LIMIT_KEYS.find((key) => (needed[key] ?? 0) > maximums[key]);
  if (exceeded)
    return { command, remark: `The service allows limits.${exceeded} of ${maximums[exceeded]}, and this needs more.` };
  return { command, remark: isMidway ? `It stops at step ${state.steps.toLocaleString('en')}, as here.` : '' };
}
