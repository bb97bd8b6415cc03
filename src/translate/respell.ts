import type { Spelling } from '../language/languages.js';
import type { Tokens } from '../language/tokens.js';
import { TextBuilder } from './text-builder.js';

/** Writes the same commands and breakpoint marks in another spelling. Comments are dropped. */
export function respell({ commands, markCommandIndexes }: Tokens, spelling: Spelling): string {
  const text = new TextBuilder();
  let line: string[] = [];
  const flush = (): void => {
    if (line.length > 0) text.line(line.join(spelling.separator));
    line = [];
  };
  const write = (token: string): void => {
    if (line.push(token) === spelling.tokensPerLine) flush();
  };
  let mark = 0;
  for (let index = 0; index <= commands.length; index++) {
    for (; markCommandIndexes[mark] === index; mark++) write(spelling.mark);
    if (index < commands.length) write(spelling.commands[commands[index]]);
  }
  flush();
  return text.toString();
}
