import { willAllocate } from '../../memory/meter.js';
import { OpField } from '../bytecode/bytecode.js';
import { MAX_TAPE_SIZE, type Machine } from '../machine.js';

/** 32-bit words at the start of memory, through which the interpreter and compiled code share a run. */
export const enum Register {
  /** The steps that compiled code may take before it must return. */
  Fuel,
  /** Which exit compiled code took, or `~op` if it wants the piece that starts at `op`, which is not compiled. */
  Exit,
  Pointer,
  WindowWidth,
  /** For the interpreter's fast path: `Run.ticks`, whether to call compiled code, and where to go on after that. */
  Ticks,
  MayCall,
  Return,
  /** The first op of the loop that the interpreter last handed to compiled code. */
  Entered,
  /** The addresses of the next byte and of the end, in each buffer. */
  OutputAt,
  OutputEnd,
  InputAt,
  InputEnd,
  /** An `InputEndAction`. */
  OnInputEnd,
  EofValue,
  Count,
}

/** What compiled code does at `,` when the input buffer is empty. */
export const enum InputEndAction {
  Leave,
  KeepCell,
  StoreEofValue,
}

/** Zero cells on both sides of the tape. Scans stop in them, and a loop that is not entered may add 0 to them. */
export const PADDING_CELLS = 4096;
export const BUFFER_BYTES = 64 * 1024;
/** Loops whose iterations compiled code can count for a profile. */
const TALLY_SLOTS = 256 * 1024;

const PAGE_BYTES = 64 * 1024;
const MAX_CELL_BYTES = 4;
/** Generous: a vector load reaches a little past the cell at which a scan stops. */
const PADDING_BYTES = 2 * PADDING_CELLS * MAX_CELL_BYTES;

/** A float: the steps beyond the fuel, from which compiled code pays for large folded loops. */
export const RESERVE_ADDRESS = 64;
export const OUTPUT_ADDRESS = 1024;
export const INPUT_ADDRESS = OUTPUT_ADDRESS + BUFFER_BYTES;
export const TALLIES_ADDRESS = INPUT_ADDRESS + BUFFER_BYTES;
export const TAPE_ADDRESS = TALLIES_ADDRESS + TALLY_SLOTS * Float64Array.BYTES_PER_ELEMENT + PADDING_BYTES;

/** What a thread's memory has room for. Each is a multiple of 64 KiB. */
export interface Capacity {
  tapeBytes: number;
  /** A program with more bytecode goes without the interpreter's fast path. */
  bytecodeBytes: number;
}

/** The largest tape, and the largest bytecode that is not packed. */
export const FULL_CAPACITY: Capacity = { tapeBytes: MAX_TAPE_SIZE * MAX_CELL_BYTES, bytecodeBytes: 33 * 1024 * 1024 };

/** 32-bit cells are signed here, which keeps the interpreter in integer arithmetic. `>>> 0` gives any cell's value. */
export type Cells = Uint8Array | Uint16Array | Int32Array;

/** The parts of a memory of which a run may touch much or little. */
type Region = 'tape' | 'tallies' | 'slots';

export interface Memory {
  wasm: WebAssembly.Memory;
  pages: number;
  bytes: Uint8Array;
  registers: Int32Array;
  reserve: Float64Array;
  tallies: Float64Array;
  /** The fast path's form of the bytecode. */
  slots: Int32Array;
  cells: Record<Machine['cellBits'], Cells>;
  /** How far into each region any run has got. */
  touchedBytes: Record<Region, number>;
}

let memory: Memory | undefined;
let threadCapacity = FULL_CAPACITY;

/**
 * The memory that this thread's runs use in turn. Between runs every cell is zero. It never grows, so that views of it
 * stay valid and compiled code can hold its addresses.
 *
 * The first call makes it. By default it has room for any run, because pages that are never touched cost a server
 * nothing. A phone may refuse so much, so there a thread asks for less before its first run.
 */
export function threadMemory(capacity?: Capacity): Memory {
  if (memory) return memory;
  threadCapacity = capacity ?? threadCapacity;
  memory = allocate(threadCapacity);
  return memory;
}

/** Has the next run make a new memory. Pages that were touched go back to the system in no other way. */
export function dropThreadMemory(): void {
  memory = undefined;
}

/**
 * Comes before writing to the first `bytes` of a region. Pages cost nothing until then, and stay with the memory after.
 * @throws OutOfMemory
 */
export function willTouch(region: Region, bytes: number): void {
  const { touchedBytes } = threadMemory();
  if (bytes <= touchedBytes[region]) return;
  willAllocate(wholePages(bytes) - touchedBytes[region]);
  touchedBytes[region] = wholePages(bytes);
}

/** The size of the thread's memory, and an upper bound on the part that is resident. Zeros if it has none. */
export function threadMemoryUse(): { mappedBytes: number; touchedBytes: number } {
  if (!memory) return { mappedBytes: 0, touchedBytes: 0 };
  const { tape, tallies, slots } = memory.touchedBytes;
  return {
    mappedBytes: memory.pages * PAGE_BYTES,
    touchedBytes: TALLIES_ADDRESS + 2 * PADDING_BYTES + tape + tallies + slots,
  };
}

/** Gives a function for what belongs to one memory, such as compiled code. It is made anew for a new one. */
export function perMemory<T>(make: () => T): () => T {
  const made = new WeakMap<Memory, T>();
  return () => {
    const current = threadMemory();
    if (!made.has(current)) made.set(current, make());
    return made.get(current) as T;
  };
}

/** The room for one machine's tape, and for a program of so many commands. */
export function capacityToFit({ tapeSize, cellBits }: Machine, commands: number): Capacity {
  return {
    tapeBytes: wholePages((tapeSize * cellBits) / 8),
    bytecodeBytes: Math.min(
      wholePages((commands + 1) * OpField.Size * Int32Array.BYTES_PER_ELEMENT),
      FULL_CAPACITY.bytecodeBytes,
    ),
  };
}

function wholePages(bytes: number): number {
  return PAGE_BYTES * Math.ceil((bytes + 1) / PAGE_BYTES);
}

function allocate({ tapeBytes, bytecodeBytes }: Capacity): Memory {
  const slotsAddress = TAPE_ADDRESS + tapeBytes + PADDING_BYTES;
  const pages = Math.ceil((slotsAddress + bytecodeBytes) / PAGE_BYTES);
  const wasm = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { buffer } = wasm;
  const cellsOf = (cellBytes: number): number => Math.min(tapeBytes / cellBytes, MAX_TAPE_SIZE);
  return {
    wasm,
    pages,
    bytes: new Uint8Array(buffer),
    registers: new Int32Array(buffer, 0, Register.Count),
    reserve: new Float64Array(buffer, RESERVE_ADDRESS, 1),
    tallies: new Float64Array(buffer, TALLIES_ADDRESS, TALLY_SLOTS),
    slots: new Int32Array(buffer, slotsAddress, bytecodeBytes / Int32Array.BYTES_PER_ELEMENT),
    cells: {
      8: new Uint8Array(buffer, TAPE_ADDRESS, cellsOf(1)),
      16: new Uint16Array(buffer, TAPE_ADDRESS, cellsOf(2)),
      32: new Int32Array(buffer, TAPE_ADDRESS, cellsOf(4)),
    },
    touchedBytes: { tape: 0, tallies: 0, slots: 0 },
  };
}
