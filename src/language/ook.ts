import { programErrorAt } from './program-error.js';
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
  const tokens = new TokenList(text.length);
  let first = -1;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '#') tokens.addMark(index);
    if (text[index] !== 'O' || !text.startsWith('Ook', index) || !'.?!'.includes(text[index + 3] ?? ' ')) continue;
    if (first < 0) {
      first = index;
      continue;
    }
    const command = COMMAND_BY_PUNCTUATION.get(text[first + 3] + text[index + 3]);
    if (command === undefined) throw programErrorAt('syntax_error', "'Ook? Ook?' is not a command", text, first);
    tokens.addCommand(command, first);
    first = -1;
  }
  if (first >= 0) throw programErrorAt('syntax_error', 'A command lacks its second Ook', text, first);
  return tokens.finish();
}
