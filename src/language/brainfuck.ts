import { COMMAND_SYMBOLS } from './commands.js';
import { TokenList, type Tokens } from './tokens.js';

const COMMENT = 255;
const HASH = '#'.charCodeAt(0);

const COMMAND_BY_CHARACTER = new Uint8Array(128).fill(COMMENT);
for (const [command, symbol] of COMMAND_SYMBOLS.entries()) COMMAND_BY_CHARACTER[symbol.charCodeAt(0)] = command;

export function scanBrainfuck(text: string): Tokens {
  const tokens = new TokenList(text.length);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    const command = unit < 128 ? COMMAND_BY_CHARACTER[unit] : COMMENT;
    if (command !== COMMENT) tokens.addCommand(command, index);
    else if (unit === HASH) tokens.addMark(index);
  }
  return tokens.finish();
}
