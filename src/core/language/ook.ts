import { type OokForm, ookForms } from './ook-forms.js';
import { ProgramError, programErrorAt } from './program-error.js';
import { TokenList, type Tokens } from './tokens.js';

/** By `Command`. The table is David Morgan-Mar's. */
export const OOK_WORDS = [
  'Ook. Ook?',
  'Ook? Ook.',
  'Ook. Ook.',
  'Ook! Ook!',
  'Ook! Ook.',
  'Ook. Ook!',
  'Ook! Ook?',
  'Ook? Ook!',
] as const;

const COMMAND_BY_PUNCTUATION = new Map(OOK_WORDS.map((pair, command) => [pair[3] + pair[8], command]));

/** A command is two words. All other text is a comment, but for `#`, which is a breakpoint mark. */
export function scanOok(text: string): Tokens {
  const [form, fallback] = ookForms(text);
  try {
    return scanForm(text, form);
  } catch (error) {
    if (!fallback || !(error instanceof ProgramError)) throw error;
    return scanForm(text, fallback);
  }
}

function scanForm(text: string, { wordLength, isWordAt }: OokForm): Tokens {
  const markAt = (index: number): string => text[index + wordLength - 1];
  const tokens = new TokenList(text.length, text.length / (2 * wordLength));
  let first = -1;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '#') tokens.addMark(index);
    if (!isWordAt(text, index)) continue;
    if (first < 0) {
      first = index;
      continue;
    }
    const command = COMMAND_BY_PUNCTUATION.get(markAt(first) + markAt(index));
    if (command === undefined) throw programErrorAt('syntax_error', "'Ook? Ook?' is not a command", text, first);
    tokens.addCommand(command, first);
    first = -1;
  }
  if (first >= 0) throw programErrorAt('syntax_error', 'A command lacks its second Ook', text, first);
  return tokens.finish();
}
