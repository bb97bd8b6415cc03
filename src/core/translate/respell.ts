import type { Source } from '../language/parse.js';
import { programErrorAt } from '../language/program-error.js';
import type { Spelling } from '../language/spellings.js';
import { TextBuilder } from './text-builder.js';

/**
 * Writes the same commands and breakpoint marks in another spelling. Comments are dropped.
 * @throws ProgramError for an exit that the spelling has no word for.
 */
export function respell(source: Source, spelling: Spelling): string {
  const { commands, markCommandIndexes, exits } = source;
  if (exits && !spelling.exit) {
    throw programErrorAt(
      'syntax_error',
      'Only Spoon, C, Python and executables can express the exit inside a loop',
      source.text,
      exits.firstTextIndex,
    );
  }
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
  let exit = 0;
  for (let index = 0; index <= commands.length; index++) {
    for (; markCommandIndexes[mark] === index; mark++) write(spelling.mark);
    for (; exits?.commandIndexes[exit] === index; exit++) write(spelling.exit as string);
    if (index < commands.length) write(spelling.commands[commands[index]]);
  }
  flush();
  return text.toString();
}
