import type { Terminal } from '@xterm/xterm';
import { confinedTerminal } from './confined.js';
import { Part, Scanner } from './scanner.js';

const BLOCK_BYTES = 256;

/**
 * Which of the `bytes` that a terminal has had drew one of its cells. Escapes can put a character anywhere, so the bytes
 * are played again on a hidden terminal, with colours that spell where each character came from: first its block, and
 * then its place in that.
 */
export async function originOf(shown: Terminal, bytes: Uint8Array, x: number, y: number): Promise<number | undefined> {
  const size = { cols: shown.cols, rows: shown.rows, scrollback: shown.options.scrollback };
  const colourAt = async (colourOf: (index: number) => number): Promise<number | undefined> => {
    const hidden = confinedTerminal(size);
    await new Promise<void>((resolve) => {
      for (const piece of coloured(bytes, colourOf)) hidden.write(piece);
      hidden.write('', resolve);
    });
    const line = hidden.buffer.active.getLine(y);
    // The right half of a wide character is a cell without a width.
    const cell = line?.getCell(line.getCell(x)?.getWidth() === 0 ? x - 1 : x);
    const colour = cell?.getChars() && cell.isFgRGB() ? cell.getFgColor() : undefined;
    hidden.dispose();
    return colour;
  };
  const block = await colourAt((index) => Math.floor(index / BLOCK_BYTES));
  if (block === undefined) return undefined;
  const start = block * BLOCK_BYTES;
  const place = await colourAt((index) => Math.min(Math.max(index - start, 0), BLOCK_BYTES));
  return place === undefined ? undefined : start + place;
}

function* coloured(bytes: Uint8Array, colourOf: (index: number) => number): Generator<string> {
  const scanner = new Scanner();
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let copied = 0;
  let current = -1;
  for (let index = 0; index < bytes.length; index++) {
    const part = scanner.next(bytes[index]);
    // The program's own escapes may change the colour.
    if (part >= Part.Escape) current = -1;
    if (part !== Part.Character || colourOf(index) === current) continue;
    current = colourOf(index);
    yield `${decoder.decode(bytes.subarray(copied, index))}\x1b[38;2;${current >> 16};${(current >> 8) & 255};${current & 255}m`;
    copied = index;
  }
  yield decoder.decode(bytes.subarray(copied));
}
