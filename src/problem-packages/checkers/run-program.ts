import type { Failure } from '../sandbox/overrun.js';
import { runConfined } from '../sandbox/run-confined.js';
import { type Command, FROM_PROGRAM, STDERR, STDOUT } from '../sandbox/run-module.js';
import type { Outcome, Supervision } from '../sandbox/sandbox.js';
import { TOOLCHAINS } from '../toolchains/toolchains.js';
import { type Call, CONVENTIONS } from './conventions.js';
import { withModule } from './modules.js';
import type { BuiltProgram, OwnTest, Role } from './own-test.js';
import { failed, type Ruling } from './ruling.js';
import { timeMsFor } from './time-limits.js';

/** A test as its checker sees it. `code` is the text of the program that is judged. */
export type TestFiles = Record<'input' | 'answer' | 'code', Uint8Array> & { output?: Uint8Array };

const MAX_MESSAGE_CHARACTERS = 1000;
const MAX_READ_BYTES = 64 * 1024;

/**
 * Runs a checker or an interactor on one test. Undefined if it was cancelled or broken off.
 * @throws OutOfMemory
 */
export async function runProgram(
  role: Role,
  own: OwnTest,
  files: TestFiles,
  supervise: () => Partial<Supervision>,
): Promise<{ ruling: Ruling; outcome?: Outcome } | undefined> {
  const program = own[role] as BuiltProgram;
  const launch = TOOLCHAINS[program.language].launch(program.bytes, program);
  const command = commandFor(role, own, files);
  const timeMs = timeMsFor(Object.values(files).reduce((sum, { length }) => sum + length, 0));
  const launched = {
    ...command,
    args: [...launch.args, ...command.args],
    files: { ...launch.files, ...command.files },
  };
  const outcome = await withModule(launch, (confined) =>
    runConfined(confined, launched, () => ({ timeMs, ...supervise() })),
  );
  if (typeof outcome === 'string') return { ruling: worded(role, failed('cannot be started', outcome)) };
  if (!outcome) return undefined;
  const { ending } = outcome;
  const file = (path: string): string | undefined => textIn(outcome, path);
  const [stdout = '', stderr = ''] = [file(STDOUT), file(STDERR)];
  const ruling =
    'exitCode' in ending
      ? CONVENTIONS[program.convention].rule({ ...ending, stdout, stderr, file, points: own.points })
      : failed(describe(ending), stderr);
  return { ruling: worded(role, ruling), outcome };
}

export function textIn({ written }: NonNullable<Outcome>, path: string): string | undefined {
  return Object.hasOwn(written, path) ? new TextDecoder().decode(written[path].subarray(0, MAX_READ_BYTES)) : undefined;
}

const describe = (failure: Failure): string =>
  'trap' in failure ? `trapped: ${failure.trap}` : `passed its limit of ${failure.overran}`;

function commandFor(role: Role, own: OwnTest, { output, ...files }: TestFiles): Command {
  const convention = CONVENTIONS[(own[role] as BuiltProgram).convention];
  const { args, stdin } = convention[role] as Call;
  const values: Record<string, unknown> = {
    input: 'input',
    output: 'output',
    answer: 'answer',
    points: own.points,
    position: own.position,
    batch: own.batch,
  };
  const filled = (words: string[]): string[] =>
    words.map((word) =>
      word.replace(/\{(input|output|answer|points|position|batch)\}/g, (_, name) => String(values[name])),
    );
  const talksOnStreams = role === 'interactor' && stdin === undefined;
  // CMS's managers and SYZOJ's checkers open files by fixed names.
  const aliases = { 'input.txt': files.input, ...(output && { output, user_out: output }) };
  return {
    args: convention.replacesArgs && own.args.length > 0 ? filled(own.args) : [...filled(args), ...own.args],
    files: { ...files, ...aliases, 'feedback/': new Uint8Array(0) },
    stdin: talksOnStreams ? FROM_PROGRAM : stdin,
    isInteractor: role === 'interactor',
    writesToProgram: talksOnStreams,
  };
}

/** The words are anyone's text, so they are cut and lose their control codes. */
function worded(role: Role, { message = '', ...ruling }: Ruling): Ruling {
  const whole = (ruling.verdict === 'judge_error' ? `The ${role} ${message}` : message).trim();
  const cut = whole.length > MAX_MESSAGE_CHARACTERS ? `${whole.slice(0, MAX_MESSAGE_CHARACTERS - 1)}…` : whole;
  return cut === ''
    ? ruling
    : {
        ...ruling,
        message: cut
          .toWellFormed()
          .replaceAll('\r', '')
          .replace(/[^\P{Cc}\n\t]/gu, '\ufffd'),
      };
}
