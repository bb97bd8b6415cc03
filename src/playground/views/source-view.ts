import type { Range } from '@codemirror/state';
import { Decoration, lineNumbers } from '@codemirror/view';
import type { RunAnswer } from '../../jobs/answer-schemas.js';
import type { Language } from '../../language/languages.js';
import type { Position } from '../../language/position.js';
import { byId, counted, element } from '../dom.js';
import { type HotLoop, nestLoops } from '../editor/heat.js';
import { faultMark, highlighting, setLanguage, syntaxField } from '../editor/highlighting.js';
import type { Span } from '../editor/syntax.js';
import { Layer, TextEditor } from '../editor/text-editor.js';

const CURRENT = Decoration.mark({ class: 'current' });
const LISTED_LOOPS = 4;

/** The program, with the current command and the heat map over it. */
export class SourceView {
  readonly editor: TextEditor;
  private readonly place = new Layer();
  private readonly heat = new Layer();
  private shownPlace: Position | undefined;
  private shownProfile: RunAnswer['profile'];

  constructor(onEdit: () => void) {
    const extensions = [lineNumbers(), highlighting, this.place.field, this.heat.field];
    this.editor = new TextEditor(byId('source'), {
      label: 'Source',
      placeholder: 'Write or paste a program',
      onEdit,
      extensions,
    });
  }

  set language(language: Language) {
    this.editor.view.dispatch({ effects: setLanguage.of(language) });
  }

  /** Marks the command that is next, or with `fault` the one that failed. */
  showPlace(position: Position | undefined, fault?: string): void {
    if (position === this.shownPlace) return;
    this.shownPlace = position;
    const span = position && this.spanAt(position);
    this.editor.mark(this.place, span ? [(fault ? faultMark(fault) : CURRENT).range(span.from, span.to)] : []);
    if (span) this.editor.reveal(span.from);
  }

  showProfile(whole: RunAnswer | undefined): void {
    if (whole?.profile === this.shownProfile) return;
    this.shownProfile = whole?.profile;
    const loops = nestLoops(whole?.profile?.loops ?? []);
    const hottest = loops.toSorted((a, b) => b.ownSteps - a.ownSteps).slice(0, LISTED_LOOPS);
    const share = (loop: HotLoop): string => `${((100 * loop.ownSteps) / (whole?.steps ?? 1)).toFixed(1)}%`;
    const describe = (loop: HotLoop): string =>
      `${share(loop)} of the run: ${counted(loop.ownSteps, 'step')} of its own in ${counted(loop.iterations, 'iteration')}`;

    const ranges: Range<Decoration>[] = [];
    for (const loop of loops) {
      // The root keeps loops that are merely warm in sight beside a very hot one.
      const style = `--heat: ${Math.sqrt(loop.ownSteps / hottest[0].ownSteps).toFixed(2)}`;
      const mark = Decoration.mark({ class: 'heat', attributes: { style, title: describe(loop) } });
      const { from, to } = this.spanOf(loop);
      let start = from;
      for (const gap of [...loop.inner.map((inner) => this.spanOf(inner)), { from: to, to }]) {
        if (start < gap.from) ranges.push(mark.range(start, gap.from));
        start = gap.to;
      }
    }
    this.editor.mark(this.heat, ranges);

    const buttons = hottest.map((loop) => {
      const button = element('button', '', `${share(loop)} at ${loop.position.line}:${loop.position.column}`);
      button.title = describe(loop);
      button.onclick = () => this.select(this.spanOf(loop));
      return button;
    });
    byId('hot-loops').hidden = !whole?.profile;
    byId('hot-loops').replaceChildren(loops.length > 0 ? 'Hottest loops' : 'The run reached no loop.', ...buttons);
  }

  private select({ from, to }: Span): void {
    this.editor.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.editor.view.focus();
  }

  private spanAt({ offset }: Position): Span {
    return this.editor.view.state.field(syntaxField).spanAt(offset);
  }

  private spanOf({ position, endPosition }: HotLoop): Span {
    return { from: this.spanAt(position).from, to: this.spanAt(endPosition).to };
  }
}
