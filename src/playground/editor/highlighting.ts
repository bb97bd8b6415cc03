import { EditorState, type Range, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap } from '@codemirror/view';
import type { Language } from '../../core/language/names.js';
import { isGrid } from '../traits.js';
import type { Tone } from './reading.js';
import { type Span, Syntax } from './syntax.js';

export const setLanguage = StateEffect.define<Language>();

export const syntaxField = StateField.define<Syntax>({
  create: (state) => new Syntax(state.doc.toString(), 'brainfuck'),
  update: (syntax, { effects, docChanged, newDoc }) => {
    const language = effects.find((effect) => effect.is(setLanguage))?.value ?? syntax.language;
    return docChanged || language !== syntax.language ? new Syntax(newDoc.toString(), language) : syntax;
  },
});

const tokenMark = (name: string): Decoration => Decoration.mark({ class: `token-${name}` });
const TOKEN_MARKS: Record<Tone, Decoration> = {
  move: tokenMark('move'),
  add: tokenMark('add'),
  io: tokenMark('io'),
  bracket: tokenMark('bracket'),
  data: tokenMark('data'),
};
const BREAKPOINT = tokenMark('mark');
const MATCHING = Decoration.mark({ class: 'cm-matchingBracket' });

function colourCommands({ state, visibleRanges }: EditorView): DecorationSet {
  const syntax = state.field(syntaxField);
  const { toneOf, textIndexes } = syntax.reading;
  const runs: (Span & { mark: Decoration })[] = [];
  for (const visible of visibleRanges) {
    for (let command = syntax.commandBefore(visible.from - 1) + 1; textIndexes[command] < visible.to; command++) {
      const tone = toneOf(command);
      if (!tone) continue;
      const span = syntax.spanOf(command);
      const mark = TOKEN_MARKS[tone];
      const last = runs.at(-1);
      if (last?.mark === mark && last.to === span.from) last.to = span.to;
      else runs.push({ ...span, mark });
    }
    for (const from of syntax.marksIn(visible)) runs.push({ from, to: from + 1, mark: BREAKPOINT });
  }
  return Decoration.set(
    runs.map(({ mark, from, to }) => mark.range(from, to)),
    true,
  );
}

/** The bracket beside the cursor and its partner, or none. */
function bracketsAtCursor(state: EditorState): Span[] {
  const syntax = state.field(syntaxField);
  const cursor = state.selection.main.head;
  for (const command of [syntax.commandBefore(cursor - 1), syntax.commandBefore(cursor)]) {
    const partner = command >= 0 && syntax.spanOf(command).to >= cursor ? syntax.partnerOf(command) : undefined;
    if (partner !== undefined) return [syntax.spanOf(command), syntax.spanOf(partner)];
  }
  return [];
}

function goToPartner(view: EditorView): boolean {
  const [, partner] = bracketsAtCursor(view.state);
  if (partner) view.dispatch({ selection: { anchor: partner.to }, scrollIntoView: true });
  return partner !== undefined;
}

function markBracketsAndErrors({ state }: EditorView): DecorationSet {
  const syntax = state.field(syntaxField);
  const ranges: Range<Decoration>[] = [];
  const add = (mark: Decoration, { from, to }: Span): number => ranges.push(mark.range(from, to));
  for (const bracket of bracketsAtCursor(state)) add(MATCHING, bracket);
  if (syntax.error) add(faultMark(syntax.error.message), syntax.spanAt(syntax.error.position.offset));
  return Decoration.set(ranges, true);
}

export function faultMark(title: string): Decoration {
  return Decoration.mark({ class: 'fault', attributes: { title } });
}

const showsGrid = (state: EditorState): boolean => isGrid(state.field(syntaxField).language);

/** Colours, matching brackets and syntax errors, for every language. */
export const highlighting = [
  syntaxField,
  // A grid keeps its columns: its rows do not wrap, and a tab is one cell.
  EditorView.contentAttributes.compute([syntaxField], (state) => ({ class: showsGrid(state) ? 'grid' : '' })),
  EditorState.tabSize.compute([syntaxField], (state) => (showsGrid(state) ? 1 : 4)),
  keymap.of([{ key: 'Shift-Mod-\\', run: goToPartner }]),
  EditorView.decorations.of(colourCommands),
  EditorView.decorations.of(markBracketsAndErrors),
];
