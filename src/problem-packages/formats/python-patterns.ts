import { runInNewContext } from 'node:vm';
import { willAllocate } from '../../core/memory/meter.js';
import { unsupported } from '../refusals.js';

const MATCHING_TIME_MS = 3000;
const MATCH_BYTES = 64;
const RESPELLED: Record<string, string> = { '(?P<': '(?<', '\\A': '^', '\\Z': '$', '(?i)': '', '{,': '{0,' };

type Groups = Record<string, string | undefined>;

/** For each of Python's patterns, the named groups of each name that it matches from the start. They are `key` in `path`. */
export function matchAll(patterns: string[], names: string[], path: string, key: string): (Groups | undefined)[][] {
  willAllocate(MATCH_BYTES * patterns.length * names.length);
  const matchOne = (python: string): (Groups | undefined)[] => {
    const source = python.replace(/\\.|\(\?P<|\(\?i\)|\{,/g, (piece) => RESPELLED[piece] ?? piece);
    const pattern = new RegExp(`^(?:${source})`, 'i');
    return names.map((name) => pattern.exec(name)).map((found) => (found ? { ...found.groups } : undefined));
  };
  try {
    // A pattern from the package can backtrack for ever, and only a script's timeout can interrupt that.
    return runInNewContext('match()', { match: () => patterns.map(matchOne) }, { timeout: MATCHING_TIME_MS });
  } catch (error) {
    const isSlow = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    const fault = isSlow ? 'takes too long to match' : 'is not a pattern that can be read';
    throw unsupported(path, `${key} ${fault}. List the cases instead`);
  }
}
