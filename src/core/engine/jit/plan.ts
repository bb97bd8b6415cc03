import { type Bytecode, Op } from '../bytecode/bytecode.js';
import type { Tuning } from './tuning.js';

/** A piece with more ops than this, as a loop of very many chunks has, is left to the interpreter. */
const MAX_PIECE_OPS = 2000;
/** Branches cost more to compile than arithmetic, so in a piece's size a bracket counts as several ops. */
const OPS_PER_LOOP_BRACKET = 3;
const OPS_PER_SCAN_BRACKET = 8;

/**
 * Cuts a program into pieces: ranges of ops that can be compiled into one function of bounded size and depth. A piece
 * is a loop, from the op after its `[` to its `]`, or a chunk of a long loop body, and is named by its first op.
 *
 * A piece's function includes its small inner loops and calls the *outlined* ones, and the chunks. Multiply and scan
 * loops are not pieces. Piece 0 stands for the top level, which runs once and is never compiled.
 */
export class Plan {
  /** For each op, the innermost piece around it. */
  private readonly owners: Int32Array;
  /** For each piece, the ops in its function, up to just past `MAX_PIECE_OPS`. */
  private readonly sizes: Uint16Array;
  /** For each piece, 1 if it stands alone. */
  private readonly alone: Uint8Array;
  /** For each outlined piece, the op after its last. */
  private readonly outlined = new Map<number, number>();
  /** The `[` of each loop that is a piece, and how many commands it has. */
  readonly loopOpens: Int32Array;
  readonly loopLengths: Int32Array;

  constructor(
    private readonly code: Bytecode,
    private readonly tuning: Tuning,
  ) {
    this.owners = new Int32Array(code.length);
    this.alone = new Uint8Array(code.length);
    this.sizes = new Uint16Array(code.length);
    const enclosing: { first: number; size: number; height: number; calls: boolean }[] = [];
    const opens: number[] = [];
    let loop = { first: 0, size: 0, height: 0, calls: false };
    for (let op = 0; op < code.length; op++) {
      this.owners[op] = loop.first;
      const kind = code.kind(op);
      loop.size += sizeOf(kind);
      if (kind === Op.Open) {
        enclosing.push(loop);
        opens.push(op);
        loop = { first: op + 1, size: 0, height: 0, calls: false };
      } else if (kind === Op.Close) {
        const { first, height, calls } = loop;
        const isLong = loop.size > 2 * tuning.chunkOps;
        const size = isLong ? this.cutIntoChunks(first, op) : loop.size;
        this.sizes[first] = Math.min(size, MAX_PIECE_OPS + 1);
        loop = enclosing.pop() as typeof loop;
        if (isLong || size > tuning.outlineOps || height + 1 >= tuning.outlineHeight) {
          this.outlined.set(first, op + 1);
          loop.calls = true;
        } else {
          loop.calls ||= calls;
          this.alone[first] = calls ? 0 : 1;
          loop.size += size;
          loop.height = Math.max(loop.height, height + 1);
        }
      }
    }
    this.loopOpens = new Int32Array(opens);
    this.loopLengths = this.loopOpens.map((open) => code.iterationSteps(open));
  }

  get sizeBytes(): number {
    return (
      this.owners.byteLength +
      this.sizes.byteLength +
      this.alone.byteLength +
      2 * this.loopOpens.byteLength +
      64 * this.outlined.size
    );
  }

  owner(op: number): number {
    return this.owners[op];
  }

  /** The next piece out whose function includes this one, or 0 if there is none. */
  includer(piece: number): number {
    return this.outlined.has(piece) ? 0 : this.owners[piece - 1];
  }

  size(piece: number): number {
    return this.sizes[piece];
  }

  isCompilable(piece: number): boolean {
    return this.sizes[piece] > 0 && this.sizes[piece] <= MAX_PIECE_OPS;
  }

  isLoop(piece: number): boolean {
    return this.code.isBracket(piece - 1) && this.code.argument(piece - 1) >= piece;
  }

  /** Whether the piece is a loop that calls no piece, and that no piece calls. */
  standsAlone(piece: number): boolean {
    return this.alone[piece] === 1;
  }

  /** The op after the piece's last. */
  end(piece: number): number {
    return this.outlined.get(piece) ?? this.code.argument(piece - 1) + 1;
  }

  outlinedEnd(piece: number): number | undefined {
    return this.outlined.get(piece);
  }

  /** Keeps the start of the body and the `]` in the loop, and makes chunks of the rest. Returns the loop's new size. */
  private cutIntoChunks(first: number, close: number): number {
    const { code, tuning } = this;
    const chunks: { first: number; end: number; size: number }[] = [];
    let chunk = { first, end: first, size: 0 };
    for (let op = first; op < close; op = chunk.end) {
      if (chunk.size >= tuning.chunkOps) {
        chunks.push(chunk);
        chunk = { first: op, end: op, size: 0 };
      }
      chunk.end = (code.isBracket(op) ? code.argument(op) : op) + 1;
      const isPiece = code.kind(op) === Op.Open;
      if (isPiece) chunk.size += OPS_PER_LOOP_BRACKET + (this.outlined.has(op + 1) ? 0 : this.sizes[op + 1]);
      else chunk.size += sizeOf(code.kind(op)) * (chunk.end - op);
      this.owners.fill(chunk.first, op, isPiece ? op + 1 : chunk.end);
    }
    const [kept, ...rest] = [...chunks, chunk];
    const loopSize = kept.size + rest.length + 1;
    for (const { first: start, end, size } of rest) {
      this.outlined.set(start, end);
      this.sizes[start] = Math.min(size, MAX_PIECE_OPS + 1);
    }
    return loopSize;
  }
}

function sizeOf(kind: Op): number {
  if (kind === Op.Scan) return OPS_PER_SCAN_BRACKET;
  return kind === Op.Open || kind === Op.Close ? OPS_PER_LOOP_BRACKET : 1;
}
