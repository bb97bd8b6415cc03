import { Command } from '../../language/commands.js';
import { copyOf, newArray } from '../../memory/arrays.js';
import { countBits } from '../../memory/bits.js';

const PAGE_SHIFT = 10;
const PAGE_MASK = 2 ** PAGE_SHIFT - 1;

/**
 * How often each `]` was executed, from which a profile is derived. It is plain data. A count is the sum of a byte and
 * a float, and floats are made only around the loops that outgrow their byte.
 */
export interface Tallies {
  /** Numbers the `]`s. For each 32 commands: how many come before them, and a bit for each among them. */
  readonly closes: Int32Array;
  readonly bytes: Uint8Array;
  readonly floatPages: (Float64Array | undefined)[];
}

export function blankTallies(commands: Uint8Array): Tallies {
  const closes = newArray(Int32Array, 2 * ((commands.length >> 5) + 1));
  let count = 0;
  for (let index = 0; index < commands.length; index++) {
    if ((index & 31) === 0) closes[2 * (index >> 5)] = count;
    if (commands[index] !== Command.Close) continue;
    closes[2 * (index >> 5) + 1] |= 1 << (index & 31);
    count++;
  }
  const floatPages = new Array<Float64Array | undefined>((count >> PAGE_SHIFT) + 1).fill(undefined);
  return { closes, bytes: newArray(Uint8Array, count), floatPages };
}

/** `close` is the command index of a `]`. */
export function tallyOf(tallies: Tallies, close: number): number {
  const loop = numberOf(tallies, close);
  return tallies.bytes[loop] + (tallies.floatPages[loop >> PAGE_SHIFT]?.[loop & PAGE_MASK] ?? 0);
}

/** `amount` may be negative. */
export function addToTally(tallies: Tallies, close: number, amount: number): void {
  const loop = numberOf(tallies, close);
  const sum = tallies.bytes[loop] + amount;
  if (sum >= 0 && sum <= 0xff) tallies.bytes[loop] = sum;
  else moveToFloat(tallies, loop, sum);
}

function moveToFloat({ bytes, floatPages }: Tallies, loop: number, sum: number): void {
  const floats = floatPages[loop >> PAGE_SHIFT] ?? newArray(Float64Array, Math.min(bytes.length, PAGE_MASK + 1));
  floatPages[loop >> PAGE_SHIFT] = floats;
  floats[loop & PAGE_MASK] += sum;
  bytes[loop] = 0;
}

export function copyTallies({ closes, bytes, floatPages }: Tallies): Tallies {
  return { closes, bytes: copyOf(bytes), floatPages: floatPages.map((page) => page && copyOf(page)) };
}

export function bytesOfTallies({ closes, bytes, floatPages }: Tallies): number {
  return floatPages.reduce((sum, page) => sum + (page?.byteLength ?? 0), closes.byteLength + bytes.byteLength);
}

function numberOf({ closes }: Tallies, close: number): number {
  const at = 2 * (close >> 5);
  return closes[at] + countBits(closes[at + 1] & ~(-1 << (close & 31)));
}
