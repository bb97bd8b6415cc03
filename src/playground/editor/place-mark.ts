import type { Range } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import { element } from '../dom.js';
import { faultMark } from './highlighting.js';
import type { Syntax } from './syntax.js';

const CURRENT = Decoration.mark({ class: 'current' });

const ENDLESS = Decoration.mark({ class: 'endless', attributes: { title: 'This loop never ends' } });

/** A cell after the end of a line, where there is no character to mark. */
class Blank extends WidgetType {
  constructor(
    private readonly columnsBefore: number,
    private readonly className: string,
  ) {
    super();
  }

  toDOM(): HTMLElement {
    const made = element('span', 'blank', element('span', this.className, ' '));
    made.style.paddingLeft = `${this.columnsBefore}ch`;
    return made;
  }
}

/** Marks a loop from its first command to the bracket that closes it. One without brackets gets only that command marked. */
export function endlessMark(syntax: Syntax, first: number): Range<Decoration> {
  const last = Math.max(syntax.partnerOf(first) ?? first, first);
  return ENDLESS.range(syntax.spanOf(first).from, syntax.spanOf(last).to);
}

/** Marks a command, or the blank that is `fill` cells to its right. `fault` is the message, if it has failed. */
export function placeMark(syntax: Syntax, command: number, fill = 0, fault?: string): Range<Decoration> {
  const { from, to } = syntax.spanOf(command);
  const isLineEnd = syntax.text[from] === '\n' || syntax.text[from] === '\r';
  if (!isLineEnd && fill === 0) return (fault === undefined ? CURRENT : faultMark(fault)).range(from, to);
  const widget = new Blank(isLineEnd ? fill : fill - 1, fault === undefined ? 'current' : 'fault');
  // On this side, scrolling to its place brings it into sight.
  return Decoration.widget({ widget, side: -1 }).range(isLineEnd ? from : to);
}
