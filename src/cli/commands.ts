import { Command, CommanderError, Option } from 'commander';
import { DEFAULT_LIMITS, type Limits } from '../core/engine/limits.js';
import { localRunJob } from '../core/jobs/local.js';
import { DEFAULT_STEP_FACTOR } from '../core/jobs/request-schemas.js';
import { TARGETS } from '../core/translate/translate.js';
import { VERSION } from '../service/system/version.js';
import { reportFailure } from './diagnostics.js';
import { EXIT_BROKEN_PIPE, EXIT_CODES_HELP, EXIT_USAGE, JUDGE_EXIT_CODES_HELP } from './exit-codes.js';
import { addLimitFlags, addProgramFlags, addStopFlags, factor } from './options.js';
import { printRun } from './print-json.js';
import { NO_LIMITS, runCommand } from './run.js';
import { compileCommand, translateCommand } from './translate.js';

const tapehead = new Command('tapehead')
  .description('Runs Brainfuck programs, exactly and fast. Without a command, it runs one with no limits.')
  .enablePositionalOptions()
  .helpCommand(true)
  .version(VERSION)
  .exitOverride();

// The service and the package readers are loaded on demand, so that `run` starts quickly.
tapehead
  .command('serve')
  .description('start the HTTP service; environment variables configure it')
  .option('--port <port>', 'overrides PORT (default: 3000)')
  .option('--host <address>', 'overrides HOST (default: 127.0.0.1)')
  .action(async (flags) => (await import('./serve.js')).serveCommand(flags));

tapehead
  .command('worker')
  .description('run submissions from the store at POSTGRES_URL or REDIS_URL, without serving the API')
  .action(async () => (await import('./serve.js')).workerCommand());

tapehead
  .command('store')
  .description('look after stored problems and submissions')
  .command('copy')
  .description('copy all problems and submissions into an empty store; from a busy data folder, this is the backup')
  .argument('<from>', 'a data folder, or a URL as in POSTGRES_URL or REDIS_URL')
  .argument('<to>', 'the same')
  .action(async (from, to) => (await import('./store-copy.js')).storeCopyCommand(from, to));

const FILE_HELP = 'the program, or - for standard input';

function addRunCommand(command: Command, limits: Limits): void {
  addLimitFlags(addProgramFlags(command.argument('[file]', FILE_HELP)), limits)
    .option('-e, --eval <program>', 'the program itself, instead of a file')
    .option('--input <text>', 'the input, instead of standard input')
    .addOption(new Option('--input-separator <!>', 'take the text after the first ! as the input').choices(['!']))
    .option('--breakpoints', 'show the tape at each #, on standard error')
    .option('--profile', 'show the steps of each command and the hottest loops, on standard error')
    .option('--json', 'print the answer of POST /v1/run instead of the output')
    .addHelpText('after', EXIT_CODES_HELP)
    .action(async (file, flags) => {
      if (file === undefined && process.argv.length === 2) command.help({ error: true });
      process.exitCode = await runCommand(file, { ...flags, printAnswer: flags.json && printRun }, limits, localRunJob);
    });
}

addRunCommand(tapehead, NO_LIMITS);
addRunCommand(tapehead.command('run').description("run a program under the service's default limits"), DEFAULT_LIMITS);

addStopFlags(addProgramFlags(tapehead.command('judge').argument('<file>', FILE_HELP)))
  .description('judge a program on the tests of a problem')
  .argument('<tests>', "a folder or zip: another judge's package, or files such as 1.in and 1.out")
  .option(
    '--compare <how>',
    "lines, tokens, line-tokens, exact, or the API's JSON (default: the package's, else lines)",
  )
  .option('--pick <name>', 'which problem to take from a package of several')
  .option('--binary', "leave the tests' line ends and byte-order marks as they are")
  .addOption(new Option('--reference <file>', 'a right solution, which sets the step limit').conflicts('steps'))
  .option(
    '--step-factor <factor>',
    `the step limit over the reference's most steps (default: ${DEFAULT_STEP_FACTOR})`,
    factor,
  )
  .option('--stop-on-failure', 'skip the tests after the first that fails')
  .option('--json', 'print the answer of POST /v1/judge instead of a line for each test')
  .addHelpText('after', JUDGE_EXIT_CODES_HELP)
  .action(async (file, tests, flags) => {
    process.exitCode = await (await import('./judge.js')).judgeCommand(file, tests, flags);
  });

addProgramFlags(tapehead.command('translate').argument('<file>', FILE_HELP))
  .description('print a program in C, Python or another spelling')
  .addOption(new Option('--to <target>', 'what to write').choices(TARGETS).makeOptionMandatory())
  .action((file, flags) => {
    process.exitCode = translateCommand(file, flags);
  });

addProgramFlags(tapehead.command('compile').argument('<file>', FILE_HELP))
  .description('write a program as a static executable or an object file, for Linux on x86-64')
  .option('-o, --output <file>', 'the file, or - for standard output (default: a.out, or FILE with the ending .o)')
  .option('--object', 'write an object file with one function, int NAME(void), to link with C')
  .option('--symbol <name>', "the function's name (default: the file's)")
  .action((file, flags) => {
    process.exitCode = compileCommand(file, flags);
  });

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(EXIT_BROKEN_PIPE);
});

try {
  await tapehead.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) process.exitCode = reportFailure(error);
  else process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
}
