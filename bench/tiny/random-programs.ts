const SYMBOLS = '><+-.,[]';

/** Far enough from the edge that few programs end by falling off it. */
export const START_CELL = 1000;

/** The same programs each time: 20 to 100 commands, whose brackets match. */
export function randomPrograms(count: number): string[] {
  let state = 1;
  const below = (bound: number): number => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return Array.from({ length: count }, () => {
    const symbols: string[] = [];
    let depth = 0;
    for (const length = 20 + below(81); symbols.length + depth < length; ) {
      const symbol = SYMBOLS[below(SYMBOLS.length)];
      if (symbol === ']' && depth === 0) continue;
      depth += Number(symbol === '[') - Number(symbol === ']');
      symbols.push(symbol);
    }
    return [...symbols, ']'.repeat(depth)].join('');
  });
}
