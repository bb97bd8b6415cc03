import { history, isolateHistory } from '@codemirror/commands';
import { search } from '@codemirror/search';
import { Compartment, EditorState, type Extension, type Range, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars, placeholder } from '@codemirror/view';
import { VERBATIM } from '../dom.js';
import { editingKeys } from './keymap.js';

const REVEAL_MARGIN_PX = 64;
const REVEAL_TRIES = 3;

export interface EditorOptions {
  label: string;
  placeholder: string;
  /** Without it, the text cannot be edited. */
  onEdit?: () => void;
  extensions?: Extension;
}

/** Marks that are set from outside, and that any edit clears. */
export class Layer {
  readonly replace = StateEffect.define<DecorationSet>();
  readonly field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, docChanged }) =>
      effects.find((effect) => effect.is(this.replace))?.value ?? (docChanged ? Decoration.none : marks),
    provide: (field) => EditorView.decorations.from(field),
  });
}

/** A CodeMirror editor that keeps its text exactly. It draws only what is in sight, so megabytes stay smooth. */
export class TextEditor {
  readonly view: EditorView;
  private readonly history = new Compartment();
  private cachedText: string | undefined;
  private isRevealing = false;
  private check = 0;

  constructor(parent: HTMLElement, { label, onEdit, extensions = [], ...options }: EditorOptions) {
    this.view = new EditorView({
      parent,
      extensions: [
        // Otherwise a carriage return would become a line feed.
        EditorState.lineSeparator.of('\n'),
        EditorView.contentAttributes.of({ ...VERBATIM, 'aria-label': label, tabindex: '0' }),
        EditorView.lineWrapping,
        EditorState.readOnly.of(!onEdit),
        EditorView.updateListener.of(({ docChanged }) => {
          if (!docChanged) return;
          this.cachedText = undefined;
          // An editor cannot be changed from inside its own update.
          if (onEdit) queueMicrotask(onEdit);
        }),
        this.history.of(onEdit ? history() : []),
        editingKeys,
        search({ top: true, literal: true }),
        EditorView.scrollHandler.of(() => this.holdPage()),
        highlightSpecialChars(),
        placeholder(options.placeholder),
        extensions,
      ],
    });
  }

  get text(): string {
    this.cachedText ??= this.view.state.doc.toString();
    return this.cachedText;
  }

  /** One undo takes it back. */
  set text(text: string) {
    if (text === this.text) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of('full'),
    });
    this.reveal(0);
    this.cachedText = text;
  }

  /** A text that has nothing to do with the one before. No undo leads back from it. */
  load(text: string): void {
    const undoing = this.history.get(this.view.state) as Extension;
    this.view.dispatch({ effects: this.history.reconfigure([]) });
    this.text = text;
    this.view.dispatch({ effects: this.history.reconfigure(undoing) });
  }

  mark(layer: Layer, ranges: Range<Decoration>[]): void {
    this.view.dispatch({ effects: layer.replace.of(Decoration.set(ranges, true)) });
  }

  /** Scrolls the editor, but not the page, until `index` is in sight. */
  reveal(index: number, triesLeft = REVEAL_TRIES): void {
    this.isRevealing = true;
    const yMargin = Math.min(REVEAL_MARGIN_PX, this.view.scrollDOM.clientHeight / 4);
    this.view.dispatch({ effects: EditorView.scrollIntoView(index, { y: 'nearest', yMargin }) });
    // Far into a very long line, the first scroll rests on an estimate.
    const { doc } = this.view.state;
    cancelAnimationFrame(this.check);
    this.check = requestAnimationFrame(() => {
      const isDrawn = this.view.visibleRanges.some(({ from, to }) => from <= index && index <= to);
      if (!isDrawn && triesLeft > 1 && doc === this.view.state.doc) this.reveal(index, triesLeft - 1);
    });
  }

  /** CodeMirror is about to scroll, and would take the page along. That is undone before it is painted. */
  private holdPage(): boolean {
    const { scrollX, scrollY } = window;
    if (this.isRevealing) queueMicrotask(() => window.scrollY === scrollY || window.scrollTo(scrollX, scrollY));
    this.isRevealing = false;
    return false;
  }
}
