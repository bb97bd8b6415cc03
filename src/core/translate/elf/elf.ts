import { assemble } from '../../engine/bytecode/assemble.js';
import type { Machine } from '../../engine/machine.js';
import type { Source } from '../../language/parse.js';
import type { Compilation } from './compilation.js';
import { emitFastCode } from './fast/emit-region.js';
import { emitSearches } from './fast/searches.js';
import { FILE_HEADER_BYTES, HEADERS_BYTES, headers } from './headers.js';
import { POINTER, TapeLayout } from './layout.js';
import { asFunction, asProcess, type Linkage } from './linkage.js';
import { finishObject } from './object-file.js';
import { PlainCode } from './plain-code.js';
import { RegionOptimiser } from './region-optimiser.js';
import { regionsOf } from './regions.js';
import { Runtime } from './runtime.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';
import { Assembler } from './x86/assembler.js';
import { Label, MAX_FILE_BYTES } from './x86/code-buffer.js';

/** Generous, so that fast code does not take the room that the plain code for the rest of the program needs. */
const PLAIN_BYTES_PER_OP = 24;

/**
 * A static executable for Linux on x86-64. A fault is reported on standard error, with exit status 1.
 * @throws TranslationTooLarge
 */
export function toElf(source: Source, machine: Machine, tuning: Tuning = DEFAULT_TUNING): Uint8Array {
  const tape = new TapeLayout(machine);
  const out = new Assembler(HEADERS_BYTES);
  const entry = emitCode(source, { machine, tape, tuning, out }, asProcess(out));
  const file = out.toBytes();
  file.set(headers(file.length, entry, tape.dataBytes));
  return file;
}

/**
 * An object file with the C function `int symbol(void)`, which returns what an executable's exit status would be.
 * @throws TranslationTooLarge
 */
export function toObject(
  source: Source,
  machine: Machine,
  symbol: string,
  tuning: Tuning = DEFAULT_TUNING,
): Uint8Array {
  const tape = new TapeLayout(machine);
  const out = new Assembler(FILE_HEADER_BYTES);
  return finishObject(out, symbol, emitCode(source, { machine, tape, tuning, out }, asFunction(out, tape)));
}

/** Returns the position of the entry. */
function emitCode(source: Source, given: Omit<Compilation, 'code' | 'runtime' | 'searches'>, linkage: Linkage): number {
  const { machine, tape, out } = given;
  const checked = machine.cellOverflow === 'error';
  const code = assemble(source.commands, { checked, pauses: source.exits?.commandIndexes });
  const runtime = new Runtime(out, linkage, machine.eof);
  const searches = emitSearches(out, tape.cellBytes);

  const entry = out.length;
  linkage.enter();
  out.mov(POINTER, tape.addressOf(tape.startCell));
  emitProgram({ ...given, code, runtime, searches });
  return entry;
}

/** All of the program gets plain code. Fast code stands before that of a region, and usually jumps over it. */
function emitProgram(compilation: Compilation): void {
  const { code, machine, out, tuning } = compilation;
  const plain = new PlainCode(compilation);
  const optimiser = new RegionOptimiser(code, machine.cellBits);
  let next = 0;
  for (const region of regionsOf(compilation)) {
    const hasRoom = out.length + PLAIN_BYTES_PER_OP * (code.length - next) < MAX_FILE_BYTES;
    if (!hasRoom || optimiser.work >= tuning.allowance) break;
    plain.emit(next, region.first);
    const after = new Label();
    plain.emit(region.first, region.end, emitFastCode(compilation, optimiser.optimise(region), after));
    out.bind(after);
    next = region.end;
  }
  plain.emit(next, code.length);
}
