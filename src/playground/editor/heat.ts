import type { Loop } from '../run/protocol.js';

export interface HotLoop extends Loop {
  /** Its steps without those of the listed loops inside it. */
  ownSteps: number;
  inner: HotLoop[];
}

/** The loops in the order of the text, each with the ones directly inside it. */
export function nestLoops(loops: readonly Loop[]): HotLoop[] {
  const all = loops.map((loop): HotLoop => ({ ...loop, ownSteps: loop.steps, inner: [] }));
  all.sort((a, b) => a.open - b.open);
  const open: HotLoop[] = [];
  for (const loop of all) {
    while (open.length > 0 && open[open.length - 1].close < loop.open) open.pop();
    const outer = open.at(-1);
    if (outer) {
      outer.ownSteps -= loop.steps;
      outer.inner.push(loop);
    }
    open.push(loop);
  }
  return all;
}
