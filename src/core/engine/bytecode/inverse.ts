/**
 * What to multiply a cell by to get the number of times that adding the odd `step` takes it to zero. It is the
 * negated inverse of `step` modulo 2^32, and so serves every cell width.
 */
export function iterationFactor(step: number): number {
  // An odd number is its own inverse in the low three bits, and each round of Newton's method doubles that.
  let inverse = step;
  for (let round = 0; round < 4; round++) inverse = Math.imul(inverse, 2 - Math.imul(step, inverse));
  return -inverse | 0;
}
