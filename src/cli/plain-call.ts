import { DEFAULT_LIMITS, type Limits } from '../core/engine/limits.js';
import {
  CELL_BITS,
  CELL_OVERFLOWS,
  DIALECT_NAMES,
  EOF_MODES,
  MAX_TAPE_SIZE,
  TAPE_EDGES,
} from '../core/engine/machine.js';
import { CEILINGS } from '../core/jobs/bounds.js';
import { LANGUAGES } from '../core/language/names.js';
import { NO_LIMITS, type RunFlags } from './run.js';

export interface PlainCall {
  file: string | undefined;
  flags: RunFlags;
  defaults: Limits;
}

/** Gives the flag's value, or nothing if that is not plainly right. */
type Reader = (text: string) => string | number | undefined;

const OTHER_COMMANDS = ['serve', 'worker', 'store', 'upload', 'submit', 'judge', 'translate', 'compile', 'help'];

const oneOf =
  (values: readonly (string | number)[]): Reader =>
  (text) =>
    values.find((value) => String(value) === text);
const between =
  (least: number, most: number): Reader =>
  (text) =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined;
const limit =
  (name: keyof Limits): Reader =>
  (text) =>
    text === 'none' ? Infinity : between(0, CEILINGS.limits[name])(text);

const FLAGS = new Map<string, [keyof RunFlags, Reader]>([
  ['-e', ['eval', String]],
  ['--input', ['input', String]],
  ['--language', ['language', oneOf(LANGUAGES)]],
  ['--dialect', ['dialect', oneOf(DIALECT_NAMES)]],
  ['--cell-bits', ['cellBits', oneOf(CELL_BITS)]],
  ['--tape-size', ['tapeSize', between(1, MAX_TAPE_SIZE)]],
  ['--start-cell', ['startCell', between(0, MAX_TAPE_SIZE - 1)]],
  ['--eof', ['eof', oneOf(EOF_MODES)]],
  ['--tape-edge', ['tapeEdge', oneOf(TAPE_EDGES)]],
  ['--cell-overflow', ['cellOverflow', oneOf(CELL_OVERFLOWS)]],
  ['--steps', ['steps', limit('steps')]],
  ['--time-ms', ['timeMs', limit('timeMs')]],
  ['--output-bytes', ['outputBytes', limit('outputBytes')]],
]);

/**
 * Reads the calls that a judge makes for every test: a run, with flags that are plainly right. Loading the full parser
 * and the schemas takes longer than Node's own start. Anything else is left to them, and so is every complaint.
 */
export function readPlainCall(words: readonly string[]): PlainCall | undefined {
  const isRun = words[0] === 'run';
  const call: PlainCall = { file: undefined, flags: {}, defaults: isRun ? DEFAULT_LIMITS : NO_LIMITS };
  for (let at = isRun ? 1 : 0; at < words.length; at++) {
    const word = words[at];
    if (word.startsWith('-')) {
      const [name, joined] = word.startsWith('--') ? word.split(/=(.*)/s) : [word];
      const [key, read] = FLAGS.get(name) ?? [];
      const text = joined ?? words[++at];
      const value = text === undefined ? undefined : read?.(text);
      if (!key || value === undefined) return undefined;
      Object.assign(call.flags, { [key]: value });
    } else if (call.file === undefined && (isRun || (word !== 'run' && !OTHER_COMMANDS.includes(word)))) {
      call.file = word;
    } else {
      return undefined;
    }
  }
  return call.file === undefined && call.flags.eval === undefined ? undefined : call;
}
