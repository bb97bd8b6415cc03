import { type EditorState, RangeSet, StateEffect, StateField, type Text } from '@codemirror/state';
import { type EditorView, GutterMarker, keymap, lineNumberMarkers, lineNumbers } from '@codemirror/view';

const MARKER = new (class extends GutterMarker {
  override elementClass = 'breakpoint';
})();

/** By their numbers, from 1. */
export const setBreakpointLines = StateEffect.define<number[]>();

function markersAt(doc: Text, lines: number[]): RangeSet<GutterMarker> {
  const present = [...new Set(lines)].filter((line) => line >= 1 && line <= doc.lines);
  return RangeSet.of(
    present.map((line) => MARKER.range(doc.line(line).from)),
    true,
  );
}

/** A breakpoint moves with the start of its line. */
export const breakpointField = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update: (markers, { effects, changes, docChanged, startState, newDoc }) => {
    const wanted = effects.find((effect) => effect.is(setBreakpointLines))?.value;
    if (wanted || !docChanged) return wanted ? markersAt(newDoc, wanted) : markers;
    const moved = breakpointLines(startState).flatMap((number) => {
      const { from, to } = startState.doc.line(number);
      const isDeleted = from < to && changes.mapPos(from, 1) >= changes.mapPos(to, -1);
      return isDeleted ? [] : [newDoc.lineAt(changes.mapPos(from, 1)).number];
    });
    return markersAt(newDoc, moved);
  },
  provide: (field) => lineNumberMarkers.from(field),
});

export function breakpointLines(state: EditorState): number[] {
  const lines: number[] = [];
  for (const each = state.field(breakpointField).iter(); each.value; each.next())
    lines.push(state.doc.lineAt(each.from).number);
  return lines;
}

function toggle(view: EditorView, index: number): boolean {
  const { number } = view.state.doc.lineAt(index);
  const lines = breakpointLines(view.state);
  const toggled = lines.includes(number) ? lines.filter((line) => line !== number) : [...lines, number];
  view.dispatch({ effects: setBreakpointLines.of(toggled) });
  return true;
}

/** Line numbers, a click on which sets or clears a breakpoint. */
export const breakpointGutter = [
  breakpointField,
  lineNumbers({ domEventHandlers: { click: (view, line) => toggle(view, line.from) } }),
  keymap.of([{ key: 'Mod-b', run: (view) => toggle(view, view.state.selection.main.head) }]),
];
