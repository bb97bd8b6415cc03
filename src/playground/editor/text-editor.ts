import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { EditorState, type Extension, type Range, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  placeholder,
} from '@codemirror/view';

const STYLE_NONCE = document.querySelector<HTMLMetaElement>('meta[name="style-nonce"]')?.content ?? '';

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
  private cachedText: string | undefined;

  constructor(parent: HTMLElement, { label, onEdit, extensions = [], ...options }: EditorOptions) {
    this.view = new EditorView({
      parent,
      extensions: [
        EditorView.cspNonce.of(STYLE_NONCE),
        // Otherwise a carriage return would become a line feed.
        EditorState.lineSeparator.of('\n'),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.lineWrapping,
        EditorState.readOnly.of(!onEdit),
        EditorView.updateListener.of(({ docChanged }) => {
          if (!docChanged) return;
          this.cachedText = undefined;
          // An editor cannot be changed from inside its own update.
          if (onEdit) queueMicrotask(onEdit);
        }),
        onEdit ? history() : [],
        keymap.of([...defaultKeymap, ...historyKeymap]),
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

  set text(text: string) {
    const old = this.text;
    if (text === old) return;
    // Stepping makes output grow or shrink at its end, and the rest need not be laid out again.
    const kept = text.startsWith(old) ? old.length : old.startsWith(text) ? text.length : 0;
    this.view.dispatch({ changes: { from: kept, to: old.length, insert: text.slice(kept) } });
    this.cachedText = text;
  }

  mark(layer: Layer, ranges: Range<Decoration>[]): void {
    this.view.dispatch({ effects: layer.replace.of(Decoration.set(ranges, true)) });
  }

  /** Scrolls the editor, but not the page, until `index` is in sight. */
  reveal(index: number): void {
    const { view } = this;
    const { top, bottom } = view.lineBlockAt(index);
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top >= scrollTop && bottom <= scrollTop + clientHeight) return;
    const { scrollX, scrollY } = window;
    view.dispatch({ effects: EditorView.scrollIntoView(index, { y: 'nearest', yMargin: 24 }) });
    requestAnimationFrame(() => window.scrollTo(scrollX, scrollY));
  }
}
