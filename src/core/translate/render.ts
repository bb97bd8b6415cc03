import type { Statement } from './statements.js';
import { TextBuilder } from './text-builder.js';

/** How a target language writes statements. Each method returns lines without indentation. */
export interface Syntax {
  /** The lines for a statement. For `while` and `if`, those up to the one that opens the block. */
  statement(statement: Exclude<Statement, { kind: 'end' }>): string[];
  /** The last line inside a block, if `isEmpty` calls for one, and the line that closes it. */
  end(isEmpty: boolean): { inside?: string; after?: string };
  openFunction(name: string): string;
  closeFunction(): { inside?: string; after?: string };
  call(name: string): string;
  /** Deeper loops go into functions of their own. */
  maxDepth: number;
}

const INDENT = '    ';

/** Writes the statements as a function `program`, preceded by the functions that its deep loops need. */
export function render(statements: Iterable<Statement>, syntax: Syntax): string {
  // Unlike a join, adding strings copies nothing until the whole translation is read.
  let finished = '';
  const callers: { text: TextBuilder; depth: number }[] = [];
  let text = new TextBuilder();
  let depth = 1;
  let isEmpty = true;
  let functions = 0;
  const write = (line: string | undefined): void => {
    if (line !== undefined) text.line(INDENT.repeat(depth) + line);
  };
  const close = ({ inside, after }: ReturnType<Syntax['end']>): void => {
    write(inside);
    depth--;
    write(after);
  };

  text.line(syntax.openFunction('program'));
  for (const statement of statements) {
    if (statement.kind === 'end') {
      close(syntax.end(isEmpty));
      isEmpty = false;
      const caller = depth === 1 ? callers.pop() : undefined;
      if (!caller) continue;
      close(syntax.closeFunction());
      finished += `${text}\n`;
      ({ text, depth } = caller);
      continue;
    }
    if (statement.kind === 'while' && depth > syntax.maxDepth) {
      const name = `loop_${++functions}`;
      write(syntax.call(name));
      callers.push({ text, depth });
      text = text.sibling();
      depth = 1;
      text.line(syntax.openFunction(name));
    }
    syntax.statement(statement).forEach(write);
    isEmpty = statement.kind === 'while' || statement.kind === 'if';
    if (isEmpty) depth++;
  }
  close(syntax.closeFunction());
  return finished + text.toString();
}

/** `3` as `+ 3` and `-3` as `- 3`, with `assignment` after the sign. */
export function signedTerm(amount: number, assignment = ''): string {
  return `${amount < 0 ? '-' : '+'}${assignment} ${Math.abs(amount)}`;
}
