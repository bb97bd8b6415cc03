import { copyOf, newArray } from '../../memory/arrays.js';
import { willAllocate } from '../../memory/meter.js';
import { Stack } from '../../memory/stack.js';
import { type Bytecode, Op } from '../bytecode/bytecode.js';
import type { Tuning } from './tuning.js';

/** A piece with more ops than this, as a loop of very many chunks has, is left to the interpreter. */
const MAX_PIECE_OPS = 2000;
/** Branches cost more to compile than arithmetic, so in a piece's size a bracket counts as several ops. */
const OPS_PER_LOOP_BRACKET = 3;
const OPS_PER_SCAN_BRACKET = 8;
/** Copies among any further loops are found one by one, as the run gets to them. */
const MAX_LISTED_LOOPS = 2 ** 18;
const BYTES_PER_CHUNK = 128;

/** Each op has a byte. The lower seven bits at a loop's two brackets together hold its size and these flags. */
const enum Note {
  /** In the byte: the op starts a chunk, or is at the top level. */
  Cut = 0x80,
  HalfBits = 7,
  HalfMask = 0x7f,
  SizeMask = 0x7ff,
  Outlined = 0x800,
  Alone = 0x1000,
}

/**
 * Cuts a program into pieces: ranges of ops that can be compiled into one function of bounded size and depth. A piece
 * is a loop, from the op after its `[` to its `]`, or a chunk of a long loop body, and is named by its first op.
 *
 * A piece's function includes its small inner loops and calls the *outlined* ones, and the chunks. Multiply and scan
 * loops are not pieces. Piece 0 stands for the top level, which runs once and is never compiled.
 */
export class Plan {
  private readonly notes: Uint8Array;
  private readonly chunks = new Map<number, { end: number; size: number }>();
  /** The `[` of each loop that stands alone, and how many commands it has. */
  readonly loopOpens: Int32Array;
  readonly loopLengths: Int32Array;

  constructor(
    private readonly code: Bytecode,
    private readonly tuning: Tuning,
  ) {
    this.notes = newArray(Uint8Array, code.length);
    const enclosing = new Stack<{ first: number; size: number; height: number; calls: boolean }>();
    const opens = newArray(Int32Array, Math.min(code.length >> 1, MAX_LISTED_LOOPS));
    let listed = 0;
    let loop = { first: 0, size: 0, height: 0, calls: false };
    for (let op = 0; op < code.length; op++) {
      if (loop.first === 0) this.notes[op] = Note.Cut;
      const kind = code.kind(op);
      loop.size += sizeOf(kind);
      if (kind === Op.Open) {
        enclosing.push(loop);
        loop = { first: op + 1, size: 0, height: 0, calls: false };
      } else if (kind === Op.Close) {
        const { first, height, calls } = loop;
        const isLong = loop.size > 2 * tuning.chunkOps;
        const size = isLong ? this.cutIntoChunks(first, op) : loop.size;
        let note = Math.min(size, MAX_PIECE_OPS + 1);
        loop = enclosing.pop() as typeof loop;
        if (isLong || size > tuning.outlineOps || height + 1 >= tuning.outlineHeight) {
          note |= Note.Outlined;
          loop.calls = true;
        } else {
          loop.calls ||= calls;
          if (!calls) note |= Note.Alone;
          if (!calls && listed < opens.length) opens[listed++] = first - 1;
          loop.size += size;
          loop.height = Math.max(loop.height, height + 1);
        }
        this.notes[first - 1] |= note & Note.HalfMask;
        this.notes[op] |= note >> Note.HalfBits;
      }
    }
    this.loopOpens = copyOf(opens.subarray(0, listed));
    this.loopLengths = opens.subarray(0, listed);
    for (let at = 0; at < listed; at++) opens[at] = code.iterationSteps(opens[at]);
  }

  get sizeBytes(): number {
    const { notes, loopOpens, loopLengths, chunks } = this;
    return notes.byteLength + loopOpens.byteLength + loopLengths.buffer.byteLength + BYTES_PER_CHUNK * chunks.size;
  }

  /** The innermost piece around an op. It may be 0 where that piece is too large to compile. */
  owner(op: number): number {
    const { code, notes } = this;
    if (code.isBracket(op) && code.argument(op) < op && this.isPieceBracket(op)) return code.argument(op) + 1;
    for (let at = op, hops = 0; hops <= MAX_PIECE_OPS; hops++) {
      if (notes[at] & Note.Cut) return this.chunks.has(at) ? at : 0;
      if (!code.isBracket(--at)) continue;
      if (code.argument(at) < at) at = code.argument(at);
      else if (this.isPieceBracket(at)) return at + 1;
    }
    return 0;
  }

  /** The next piece out whose function includes this one, or 0 if there is none. */
  includer(piece: number): number {
    return this.outlinedEnd(piece) === undefined ? this.owner(piece - 1) : 0;
  }

  /** The ops in the piece's function, up to just past `MAX_PIECE_OPS`. */
  size(piece: number): number {
    return this.isLoop(piece) ? this.loopNote(piece) & Note.SizeMask : (this.chunks.get(piece)?.size ?? 0);
  }

  isCompilable(piece: number): boolean {
    return this.size(piece) > 0 && this.size(piece) <= MAX_PIECE_OPS;
  }

  isLoop(piece: number): boolean {
    return piece > 0 && this.code.isBracket(piece - 1) && this.code.argument(piece - 1) >= piece;
  }

  /** Whether the piece is a loop that calls no piece, and that no piece calls. */
  standsAlone(piece: number): boolean {
    return this.isLoop(piece) && (this.loopNote(piece) & Note.Alone) !== 0;
  }

  /** The op after the piece's last. */
  end(piece: number): number {
    return this.chunks.get(piece)?.end ?? this.code.argument(piece - 1) + 1;
  }

  /** That op, if an outlined piece starts at `op`. */
  outlinedEnd(op: number): number | undefined {
    if (this.isLoop(op)) return this.loopNote(op) & Note.Outlined ? this.code.argument(op - 1) + 1 : undefined;
    return this.notes[op] & Note.Cut ? this.chunks.get(op)?.end : undefined;
  }

  private isPieceBracket(op: number): boolean {
    return this.code.kind(op) !== Op.Multiply && this.code.kind(op) !== Op.Scan;
  }

  private loopNote(piece: number): number {
    const { code, notes } = this;
    return (notes[piece - 1] & Note.HalfMask) | ((notes[code.argument(piece - 1)] & Note.HalfMask) << Note.HalfBits);
  }

  /** Keeps the start of the body and the `]` in the loop, and makes chunks of the rest. Returns the loop's new size. */
  private cutIntoChunks(first: number, close: number): number {
    const { code, tuning } = this;
    let loopSize = 0;
    for (let op = first; op < close; ) {
      const start = op;
      let size = 0;
      while (op < close && size < tuning.chunkOps) {
        const end = (code.isBracket(op) ? code.argument(op) : op) + 1;
        const note = code.kind(op) === Op.Open ? this.loopNote(op + 1) : undefined;
        if (note === undefined) size += sizeOf(code.kind(op)) * (end - op);
        else size += OPS_PER_LOOP_BRACKET + (note & Note.Outlined ? 0 : note & Note.SizeMask);
        op = end;
      }
      loopSize += start === first ? size : 1;
      if (start === first) continue;
      willAllocate(BYTES_PER_CHUNK);
      this.chunks.set(start, { end: op, size: Math.min(size, MAX_PIECE_OPS + 1) });
      this.notes[start] |= Note.Cut;
    }
    return loopSize + 1;
  }
}

function sizeOf(kind: Op): number {
  if (kind === Op.Scan) return OPS_PER_SCAN_BRACKET;
  return kind === Op.Open || kind === Op.Close ? OPS_PER_LOOP_BRACKET : 1;
}
