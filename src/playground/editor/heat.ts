import type { LoopProfile } from '../../engine/result.js';

export interface HotLoop extends LoopProfile {
  /** Its steps without those of the listed loops inside it. */
  ownSteps: number;
  inner: HotLoop[];
}

/** The loops in the order of the text, each with the ones directly inside it. */
export function nestLoops(loops: readonly LoopProfile[]): HotLoop[] {
  const all = loops.map((loop): HotLoop => ({ ...loop, ownSteps: loop.steps, inner: [] }));
  all.sort((a, b) => a.position.offset - b.position.offset);
  const open: HotLoop[] = [];
  for (const loop of all) {
    while (open.length > 0 && open[open.length - 1].endPosition.offset < loop.position.offset) open.pop();
    const outer = open.at(-1);
    if (outer) {
      outer.ownSteps -= loop.steps;
      outer.inner.push(loop);
    }
    open.push(loop);
  }
  return all;
}
