import { GIVE_COMPARE } from '../advice.js';
import type { ProgramSources } from '../program-sources.js';
import { printable, unsupported } from '../refusals.js';
import { PAGE_BYTES } from '../sandbox/confine.js';
import { runConfined } from '../sandbox/run-confined.js';
import { STDERR } from '../sandbox/run-module.js';
import type { TestData } from '../test-reader.js';
import { folderOf, INSTALL_COMMAND } from '../toolchains/installed.js';
import { TOOLCHAINS } from '../toolchains/toolchains.js';
import { withModule } from './modules.js';
import type { OwnTest, Role } from './own-test.js';
import { runProgram, textIn } from './run-program.js';
import { timeMsFor } from './time-limits.js';
import type { ProgramWarning } from './trials.js';

/** Of its variables and its stack, which it has from the start. */
const MAX_INITIAL_BYTES = 1024 * 1024 * 1024;
/** Some checkers score by the solution's length, and divide by it. */
const TRIAL_CODE = Buffer.from(',[.,]');

const refusal = (role: Role, path: string, reason: string) =>
  unsupported(path, `the ${role} ${reason.replace(/\s+/g, ' ')}`, role === 'checker' ? GIVE_COMPARE : undefined);

/**
 * Builds a checker or an interactor into what is stored, and shows that it can be started.
 * @throws Refusal, or OutOfMemory.
 */
export async function buildProgram(
  role: Role,
  sources: ProgramSources,
  isCancelled?: () => boolean,
): Promise<{ bytes: Uint8Array; warnings: ProgramWarning[] }> {
  const [path] = sources.mains;
  const toolchain = TOOLCHAINS[sources.language];
  if (!toolchain.needs.every(folderOf))
    throw refusal(
      role,
      path,
      `needs a toolchain that is not installed. Run \`${INSTALL_COMMAND}\` where Tapehead is installed`,
    );
  const built = await toolchain.build(sources, isCancelled);
  if (typeof built === 'string') throw refusal(role, path, `does not compile: ${built}`);
  const fault = await faultOnStart(built.bytes, sources);
  if (fault) throw refusal(role, path, `cannot be started: ${fault}`);
  return {
    bytes: built.bytes,
    warnings: built.warning ? [{ code: 'checker', message: printable(`${path}: ${built.warning}`) }] : [],
  };
}

function faultOnStart(bytes: Uint8Array, sources: ProgramSources): Promise<string | undefined> {
  const launch = TOOLCHAINS[sources.language].launch(bytes, sources, true);
  return withModule(launch, async (confined) => {
    if (confined.initialPages * PAGE_BYTES > MAX_INITIAL_BYTES)
      return `It starts with more than ${MAX_INITIAL_BYTES} bytes of memory`;
    if (sources.language !== 'python') return undefined;
    const parsed = await runConfined(confined, { args: launch.args, files: launch.files }, () => ({
      timeMs: timeMsFor(0),
    }));
    return parsed && !('exitCode' in parsed.ending) ? textIn(parsed, STDERR) || 'It passed a limit' : undefined;
  });
}

/**
 * Gives a checker a test's own answer as the output. An answer need not be a right output, so a rejection is only a warning.
 * An interactor runs only until it first waits for the program.
 * @throws Refusal if the checker fails, or OutOfMemory.
 */
export async function tryOnTest(
  path: string,
  name: string,
  { input, expected }: TestData,
  own: OwnTest,
  isCancelled?: () => boolean,
): Promise<ProgramWarning | undefined> {
  const role = own.interactor ? 'interactor' : 'checker';
  const files = { input, answer: expected, code: TRIAL_CODE, ...(role === 'checker' && { output: expected }) };
  const { verdict, message = '' } = (await runProgram(role, own, files, () => ({ isCancelled })))?.ruling ?? {};
  const when = role === 'checker' ? `on the answer of test ${name}` : `on test ${name} before it reads any output`;
  if (verdict === 'judge_error') throw refusal(role, path, `fails ${when}. ${message.replace(`The ${role}`, 'It')}`);
  if (verdict !== 'wrong_answer' || role === 'interactor') return undefined;
  return {
    code: 'checker',
    message: printable(`${path}: the checker rejects the answer of test ${name}. ${message}`.trim(), 300),
  };
}
