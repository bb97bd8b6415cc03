import { type Command, InvalidArgumentError, Option } from 'commander';
import { PRIORITIES } from '../core/jobs/submission-terms.js';
import { FEEDBACK_LEVELS } from '../core/judge/feedback.js';
import { SUBMIT_EXIT_CODES_HELP } from './exit-codes.js';
import { addJudgingFlags, addPackageFlags, addProgramFlags, addStopFlags, FILE_HELP, TESTS_HELP } from './options.js';

const ENVIRONMENT_HELP = `
Environment:
  TAPEHEAD_URL  the service (default: http://localhost:3000)
  TAPEHEAD_KEY  one of its API_KEYS`;

function label(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const colon = text.indexOf(':');
  if (colon < 1) throw new InvalidArgumentError('It must be name:value.');
  return { ...earlier, [text.slice(0, colon)]: text.slice(colon + 1) };
}

function addRuleFlags(command: Command, whose: string): Command {
  return addJudgingFlags(addStopFlags(addProgramFlags(command), whose))
    .addOption(
      new Option('--feedback <level>', 'which tests show their output and difference').choices(FEEDBACK_LEVELS),
    )
    .addHelpText('after', ENVIRONMENT_HELP);
}

/** The commands that talk to a service. */
export function addRemoteCommands(tapehead: Command): void {
  addPackageFlags(addRuleFlags(tapehead.command('upload'), "the package's, else the service's"))
    .description('store a problem on a service, or replace it')
    .argument('<id>', "the problem's name on the service")
    .argument('<package>', TESTS_HELP)
    .option('--json', 'print the answer of PUT /v1/problems/{id}')
    .action(async (id, path, flags) => (await import('./upload.js')).uploadCommand(id, path, flags));

  const submit = tapehead.command('submit').requiredOption('--problem <id>', 'the stored problem');
  addRuleFlags(submit, "the problem's")
    .description("judge a program on a service's stored problem")
    .argument('<file>', FILE_HELP)
    .addOption(
      new Option('--priority <priority>', "among your key's submissions (default: normal)").choices(PRIORITIES),
    )
    .option('--label <name:value>', 'a label to find it by; it can be repeated', label)
    .option('--json', 'print the answer of POST /v1/judge instead of a line for each test')
    .addHelpText('after', SUBMIT_EXIT_CODES_HELP)
    .action(async (file, flags) => {
      process.exitCode = await (await import('./submit.js')).submitCommand(file, flags);
    });
}
