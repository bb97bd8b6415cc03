const WORD = 2 ** 32;
/** The values that two words give, of which a number holds no more exactly. */
const DRAWS = 2 ** 53;

/** A counter, whose values are scrambled into random words. The same seed gives the same draws on every machine. */
export interface Random {
  counter: number;
}

/** Each whole number from 0 to `most` is as likely as any other. */
export function draw(random: Random, most: number): number {
  const count = most + 1;
  for (;;) {
    const value = (nextWord(random) >>> 11) * WORD + nextWord(random);
    if (value < DRAWS - (DRAWS % count)) return value % count;
  }
}

/** Steps by 2^32 over the golden ratio, and scrambles with the constants of MurmurHash3's last step. */
function nextWord(random: Random): number {
  random.counter = (random.counter + 0x9e3779b9) | 0;
  let word = random.counter;
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}
