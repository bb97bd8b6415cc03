import type { Damage } from './damage.js';
import { isEscape, originalOf, SUBSTITUTE } from './substitutes.js';

/** A run on a line with prose needs so many commands to count as code. Beside a word it needs one more. */
const MIN_COMMANDS_IN_PROSE = 3;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;
/** How far a line is looked at, on each side of a run. */
const LINE_REACH = 200;
const SUBSTITUTES = new RegExp(SUBSTITUTE, 'gi');
const SUBSTITUTE_HERE = new RegExp(SUBSTITUTE, 'iy');

/** Commands and substitutes that stand side by side. */
interface Run {
  start: number;
  end: number;
  damages: Damage[];
  /** The commands that are whole, and the codes for one. */
  commands: number;
}

/**
 * The substitutes that stand among a language's `symbols`, and not in prose. One run of them is given at a time, and is
 * empty if it is prose. `isKnownDamaged` takes a single command as enough.
 */
export function* amongSymbols(text: string, symbols: string, isKnownDamaged: boolean): Generator<Damage[]> {
  for (let from = 0; ; ) {
    SUBSTITUTES.lastIndex = from;
    const match = SUBSTITUTES.exec(text);
    if (!match) return;
    const run = runAround(text, match.index, from, symbols);
    from = Math.max(run.end, match.index + match[0].length);
    yield run.damages.length > 0 && isCode(text, run, symbols, isKnownDamaged) ? run.damages : [];
  }
}

/** A long run is cut, so that none holds many damages at once. */
const MAX_RUN_DAMAGES = 256;

function runAround(text: string, index: number, from: number, symbols: string): Run {
  let start = index;
  while (start > from && index - start < LINE_REACH && symbols.includes(text[start - 1])) start--;
  const run: Run = { start, end: index, damages: [], commands: index - start };
  for (let plain = 0; run.end < text.length && run.damages.length < MAX_RUN_DAMAGES && plain < LINE_REACH; ) {
    SUBSTITUTE_HERE.lastIndex = run.end;
    const found = SUBSTITUTE_HERE.exec(text)?.[0];
    const original = found ? originalOf(found) : text[run.end];
    if (![...original].every((character) => symbols.includes(character))) break;
    if (found) run.damages.push({ index: run.end, found, original });
    if (!found || isEscape(found)) run.commands++;
    run.end += found?.length ?? 1;
    plain = found ? 0 : plain + 1;
  }
  return run;
}

function isCode(
  text: string,
  { start, end, damages, commands }: Run,
  symbols: string,
  isKnownDamaged: boolean,
): boolean {
  const isWordAt = (index: number): boolean => WORD_CHARACTER.test(text[index] ?? '');
  const [first, last] = [damages[0], damages[damages.length - 1]];
  const [isAfterWord, isBeforeWord] = [isWordAt(start - 1), isWordAt(end)];
  const touchesWord =
    (isAfterWord && first.index === start) || (isBeforeWord && last.index + last.found.length === end);
  if (touchesWord && damages.length === 1 && !isEscape(first.found)) return false;
  const needed = (isKnownDamaged ? 1 : MIN_COMMANDS_IN_PROSE) + Number(isAfterWord || isBeforeWord);
  if (commands >= needed) return true;

  const before = text.slice(Math.max(start - LINE_REACH, 0), start);
  const rest = before.slice(before.lastIndexOf('\n') + 1) + text.slice(end, end + LINE_REACH).split('\n', 1)[0];
  const others = [...rest.replace(SUBSTITUTES, '').replace(/\s/g, '')];
  return others.every((character) => symbols.includes(character)) && commands + others.length > 0;
}
