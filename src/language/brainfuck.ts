import { COMMAND_SYMBOLS } from './commands.js';
import type { BreakpointMarks, Tokens } from './tokens.js';

const COMMENT = 255;
const HASH = '#'.charCodeAt(0);

const COMMAND_BY_CHARACTER = new Uint8Array(128).fill(COMMENT);
for (const [command, symbol] of COMMAND_SYMBOLS.entries()) COMMAND_BY_CHARACTER[symbol.charCodeAt(0)] = command;

export function scanBrainfuck(text: string): Tokens {
  const commands = new Uint8Array(text.length);
  const textIndexes = new Uint32Array(text.length);
  const breakpoints: BreakpointMarks = { commandIndexes: [], textIndexes: [] };
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    const command = unit < 128 ? COMMAND_BY_CHARACTER[unit] : COMMENT;
    if (command !== COMMENT) {
      commands[count] = command;
      textIndexes[count++] = index;
    } else if (unit === HASH) {
      breakpoints.commandIndexes.push(count);
      breakpoints.textIndexes.push(index);
    }
  }
  return { commands: commands.subarray(0, count), textIndexes: textIndexes.subarray(0, count), breakpoints };
}
