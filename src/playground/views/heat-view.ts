import type { Range } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import { byId, counted, element } from '../dom.js';
import { type HotLoop, nestLoops } from '../editor/heat.js';
import type { Span, Syntax } from '../editor/syntax.js';
import type { Layer, TextEditor } from '../editor/text-editor.js';
import type { State } from '../run/protocol.js';

const LISTED_LOOPS = 4;

/** The heat map over the source, and the list of the hottest loops. */
export class HeatView {
  private shown: { profile?: State['profile']; syntax?: Syntax } = {};

  constructor(
    private readonly editor: TextEditor,
    private readonly layer: Layer,
  ) {}

  show(profile: State['profile'], syntax: Syntax): void {
    if (profile === this.shown.profile && (!profile || syntax === this.shown.syntax)) return;
    this.shown = { profile, syntax };
    const loops = nestLoops(profile?.loops ?? []);
    const hottest = loops.toSorted((a, b) => b.ownSteps - a.ownSteps).slice(0, LISTED_LOOPS);
    const spanOf = ({ open, close }: HotLoop): Span => ({
      from: syntax.spanOf(open).from,
      to: syntax.spanOf(close).to,
    });
    const share = (loop: HotLoop): string => `${((100 * loop.ownSteps) / (profile?.steps || 1)).toFixed(1)}%`;
    const describe = (loop: HotLoop): string =>
      `${share(loop)} of the run: ${counted(loop.ownSteps, 'step')} of its own in ${counted(loop.iterations, 'iteration')}`;

    const ranges: Range<Decoration>[] = [];
    for (const loop of loops) {
      // The root keeps loops that are merely warm in sight beside a very hot one.
      const style = `--heat: ${Math.sqrt(loop.ownSteps / hottest[0].ownSteps).toFixed(2)}`;
      const mark = Decoration.mark({ class: 'heat', attributes: { style, title: describe(loop) } });
      const { from, to } = spanOf(loop);
      let start = from;
      for (const gap of [...loop.inner.map(spanOf), { from: to, to }]) {
        if (start < gap.from) ranges.push(mark.range(start, gap.from));
        start = gap.to;
      }
    }
    this.editor.mark(this.layer, ranges);

    const buttons = hottest.map((loop) => {
      const { from, to } = spanOf(loop);
      const { line, column } = syntax.positionOf(loop.open);
      const button = element('button', '', `${share(loop)} at ${line}:${column}`);
      button.title = describe(loop);
      button.onclick = () => {
        this.editor.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
        this.editor.view.focus();
      };
      return button;
    });
    byId('hot-loops').hidden = !profile;
    byId('hot-loops').replaceChildren(loops.length > 0 ? 'Hottest loops' : 'The run has reached no loop.', ...buttons);
  }
}
