#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { EXIT_CODES_HELP, EXIT_PROGRAM, EXIT_USAGE, JUDGE_EXIT_CODES_HELP } from './cli/exit-codes.js';
import { addLimitFlags, addProgramFlags, addStopFlags, factor, withFlagNames } from './cli/options.js';
import { runCommand } from './cli/run.js';
import { translateCommand } from './cli/translate.js';
import { asRefusal } from './jobs/refusal.js';
import { ProgramError } from './language/program-error.js';
import { StartError } from './system/start-error.js';
import { VERSION } from './system/version.js';
import { TARGETS } from './translate/translate.js';

/** What a shell reports for a command whose reader has gone. */
const EXIT_BROKEN_PIPE = 141;

const tapehead = new Command('tapehead')
  .description('Runs untrusted Brainfuck programs, exactly and fast.')
  .version(VERSION)
  .exitOverride();

// The service and the package readers are loaded on demand, so that `run` starts quickly.
tapehead
  .command('serve')
  .description('start the HTTP service; environment variables configure it')
  .option('--port <port>', 'overrides PORT (default: 3000)')
  .option('--host <address>', 'overrides HOST (default: 127.0.0.1)')
  .action(async (flags) => (await import('./cli/serve.js')).serveCommand(flags));

tapehead
  .command('worker')
  .description('run submissions from the Redis at REDIS_URL, without serving HTTP')
  .action(async () => (await import('./cli/serve.js')).workerCommand());

addLimitFlags(addProgramFlags(tapehead.command('run')))
  .description('run a program on standard input and output')
  .option('--input <text>', 'the input, instead of standard input')
  .option('--breakpoints', 'show the tape at each #, on standard error')
  .option('--profile', 'show the steps of each command and the hottest loops, on standard error')
  .option('--json', 'print the answer of POST /v1/run instead of the output')
  .addHelpText('after', EXIT_CODES_HELP)
  .action(async (file, flags) => {
    process.exitCode = await runCommand(file, flags);
  });

addStopFlags(addProgramFlags(tapehead.command('judge')))
  .description('judge a program on the tests of a problem')
  .argument('<tests>', 'a folder or zip: a Kattis, DMOJ or Polygon package, or files such as 1.in and 1.out')
  .option(
    '--compare <how>',
    "lines, tokens, line-tokens, exact, or the API's JSON (default: the package's, else lines)",
  )
  .option('--binary', "leave the tests' line ends and byte-order marks as they are")
  .addOption(new Option('--reference <file>', 'a right solution, which sets the step limit').conflicts('steps'))
  .option('--step-factor <factor>', "the step limit over the reference's most steps (default: 5)", factor)
  .option('--stop-on-failure', 'skip the tests after the first that fails')
  .option('--json', 'print the answer of POST /v1/judge instead of a line for each test')
  .addHelpText('after', JUDGE_EXIT_CODES_HELP)
  .action(async (file, tests, flags) => {
    process.exitCode = await (await import('./cli/judge.js')).judgeCommand(file, tests, flags);
  });

addProgramFlags(tapehead.command('translate'))
  .description('print a program in C, Python or another spelling')
  .addOption(new Option('--to <target>', 'what to write').choices(TARGETS).makeOptionMandatory())
  .action(translateCommand);

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(EXIT_BROKEN_PIPE);
});

try {
  await tapehead.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  } else if (error instanceof StartError || asRefusal(error)) {
    console.error(`tapehead: ${withFlagNames((error as Error).message)}`);
    process.exitCode = error instanceof ProgramError ? EXIT_PROGRAM : EXIT_USAGE;
  } else {
    throw error;
  }
}
