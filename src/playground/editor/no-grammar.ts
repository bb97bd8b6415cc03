import { countColumn, type EditorState, Facet } from '@codemirror/state';

// CodeMirror's commands import its parser, though no language here has a grammar. The build gives them this in its
// place. `keymap.ts` binds no command that needs more of it.

const INDENT = '  ';

export const indentUnit = Facet.define<string, string>({ combine: () => INDENT });

export function getIndentUnit(state: EditorState): number {
  return countColumn(INDENT, state.tabSize);
}

export function indentString(_state: EditorState, columns: number): string {
  return ' '.repeat(columns);
}

function lacking(): never {
  throw new Error('This command needs a grammar');
}

export {
  lacking as getIndentation,
  lacking as IndentContext,
  lacking as matchBrackets,
  lacking as NodeProp,
  lacking as syntaxTree,
};
