import { openSearchPanel } from '@codemirror/search';
import { Decoration, EditorView, keymap } from '@codemirror/view';
import { NO_INDEXES } from '../../core/engine/execution/indexes.js';
import { isFault } from '../../core/engine/result.js';
import { findDamage, mendText } from '../../core/language/damage/find-damage.js';
import type { Language } from '../../core/language/names.js';
import { byId } from '../dom.js';
import { breakpointGutter, breakpointLines, setBreakpointLines } from '../editor/gutter.js';
import { highlighting, setLanguage, syntaxField } from '../editor/highlighting.js';
import { endlessMark, placeMark } from '../editor/place-mark.js';
import { plainPunctuation } from '../editor/punctuation.js';
import type { Syntax } from '../editor/syntax.js';
import { Layer, TextEditor } from '../editor/text-editor.js';
import type { State } from '../run/protocol.js';
import type { Setup } from '../setup.js';
import { HeatView } from './heat-view.js';
import { offerKeys } from './keys-view.js';

const MAX_FITTED_COLUMNS = 100;
const SAMPLED_LINES = 200;
const DAMAGED = Decoration.mark({ class: 'damaged' });

const isUndoKey = ({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): boolean =>
  key === 'z' && (ctrlKey || metaKey) && !shiftKey;

type Values = Pick<Setup, 'program' | 'breakpoints' | 'ignoresMarks'>;

/** The program and its breakpoints, with the current command and the heat map over it. */
export class SourceView {
  readonly editor: TextEditor;
  readonly heat: HeatView;
  private readonly place = new Layer();
  private readonly damage = new Layer();
  private readonly marksBox = byId<HTMLInputElement>('marks');
  private shown: { state?: State; syntax?: Syntax } = {};

  /** `onNothingToUndo` says whether it has undone something else. */
  constructor(onEdit: () => void, onNothingToUndo: () => boolean) {
    const heatLayer = new Layer();
    const onBreakpoint = EditorView.updateListener.of(({ transactions }) => {
      if (transactions.some(({ effects }) => effects.some((effect) => effect.is(setBreakpointLines))))
        queueMicrotask(onEdit);
    });
    // A held key stops at the program's first text.
    const undoFurther = keymap.of([{ any: (_, event) => isUndoKey(event) && !event.repeat && onNothingToUndo() }]);
    this.editor = new TextEditor(byId('source'), {
      label: 'Source',
      placeholder: 'Write or paste a program, or drop a file here',
      onEdit,
      extensions: [
        breakpointGutter,
        onBreakpoint,
        undoFurther,
        plainPunctuation,
        highlighting,
        this.place.field,
        this.damage.field,
        heatLayer.field,
      ],
    });
    this.heat = new HeatView(this.editor, heatLayer);
    offerKeys(this.editor.view, () => this.syntax.language);
    this.marksBox.onchange = onEdit;
    byId('find').onclick = () => openSearchPanel(this.editor.view);
  }

  get values(): Values {
    const lines = breakpointLines(this.editor.view.state);
    return {
      program: this.editor.text,
      breakpoints: lines.length > 0 ? lines : undefined,
      ignoresMarks: this.marksBox.checked ? undefined : true,
    };
  }

  set values({ program, breakpoints = [], ignoresMarks }: Values) {
    this.editor.load(program);
    this.editor.view.dispatch({ effects: setBreakpointLines.of(breakpoints) });
    this.marksBox.checked = !ignoresMarks;
  }

  set language(language: Language) {
    if (language !== this.syntax.language) this.editor.view.dispatch({ effects: setLanguage.of(language) });
  }

  get syntax(): Syntax {
    return this.editor.view.state.field(syntaxField);
  }

  /** The first at or after the cursor. */
  get commandAtCursor(): number {
    const { head } = this.editor.view.state.selection.main;
    const before = this.syntax.commandBefore(head - 1);
    return before >= 0 && this.syntax.spanOf(before).to > head ? before : before + 1;
  }

  /** The commands before which a run is to pause. */
  get breakpoints(): number[] {
    const { state } = this.editor.view;
    const { syntax } = this;
    const ofLines = breakpointLines(state).flatMap((line) => syntax.stopsOf(state.doc.line(line)));
    return [...ofLines, ...(this.marksBox.checked ? this.marks : [])];
  }

  /** Before the first command, a `#` is that of a header's comment. */
  private get marks(): Uint32Array {
    return this.syntax.reading.tokens?.markCommandIndexes.filter((command) => command > 0) ?? NO_INDEXES;
  }

  /** Marks the command that is next, or the one that failed. */
  showPlace(state: State | undefined): void {
    const { syntax, shown } = this;
    if (syntax === shown.syntax && state === shown.state) return;
    this.shown = { state, syntax };
    if (syntax !== shown.syntax) this.fitTo(syntax.text, shown.syntax?.text ?? '');
    const fault = state && isFault(state.status) ? state.message : undefined;
    const mark = state?.command === undefined ? undefined : placeMark(syntax, state.command, state.fill, fault);
    const loop = state?.endless?.loop === undefined ? [] : [endlessMark(syntax, state.endless.loop)];
    this.editor.mark(this.place, mark ? [...loop, mark] : loop);
    // While a comment is being typed, the editor stays with the comment.
    const hasMoved = state?.steps !== shown.state?.steps || state?.command !== shown.state?.command;
    if (mark && hasMoved) this.editor.reveal(mark.from);
  }

  /** Real programs come in lines of 80 commands, which smaller type keeps whole. It does not change during typing. */
  private fitTo(text: string, old: string): void {
    byId('marks-label').hidden = this.marks.length === 0;
    if (Math.abs(text.length - old.length) < MAX_FITTED_COLUMNS && text.length > MAX_FITTED_COLUMNS) return;
    const lengths = text.split('\n', SAMPLED_LINES).map(({ length }) => length);
    const usual = lengths.sort((one, other) => one - other)[Math.floor(0.9 * lengths.length)];
    byId('source').style.setProperty('--columns', String(usual <= MAX_FITTED_COLUMNS ? usual + 1 : 1));
    this.editor.view.requestMeasure();
  }

  showDamage(isDamaged: boolean): void {
    const { text, language } = this.syntax;
    const damages = isDamaged ? findDamage(text, language) : [];
    this.editor.mark(
      this.damage,
      damages.map(({ index, found }) => DAMAGED.range(index, index + found.length)),
    );
  }

  /** One undo takes it back. */
  mend(): void {
    const { text, language } = this.syntax;
    const lines = breakpointLines(this.editor.view.state);
    this.editor.text = mendText(text, language);
    this.editor.view.dispatch({ effects: setBreakpointLines.of(lines) });
  }

  revealError(): void {
    const { syntax } = this;
    if (syntax.error) this.editor.reveal(syntax.indexOf(syntax.error.position.offset));
  }
}
