const SLICES_PER_TURN = 8;

const waiting: (() => void)[] = [];

/**
 * Resolves in a later turn of the event loop. Each turn lets only a few callers go on, so it stays short however many
 * answers are being encoded or bodies joined.
 */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) setImmediate(release);
  });
}

function release(): void {
  for (const resolve of waiting.splice(0, SLICES_PER_TURN)) resolve();
  if (waiting.length > 0) setImmediate(release);
}
