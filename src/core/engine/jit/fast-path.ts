import { type Bytecode, KindWord, Op, OpField } from '../bytecode/bytecode.js';
import { WideBytecode } from '../bytecode/wide-bytecode.js';
import { perMemory, Register, threadMemory, willTouch } from '../runtime/memory.js';
import type { Run } from '../runtime/run.js';
import { EXITED } from '../wasm/convention.js';
import { WITHOUT_HANDLER } from '../wasm/fast-path/cursor.js';
import { emitFastPath } from '../wasm/fast-path/emit-fast-path.js';
import { MAX_LEADING_ADDS } from '../wasm/fast-path/handlers.js';
import { instantiate, type WasmFunction } from '../wasm/module.js';
import { MAX_PIECES } from './compiler.js';
import type { Entrance } from './policy.js';

/** The fast path looks at the ops that follow the one it stands on. */
const LOOK_AHEAD_WORDS = MAX_LEADING_ADDS * OpField.Size;

const functionsByCellBytes = perMemory(() => new Map<number, WasmFunction>());
/** The compiled loops of the program whose bytecode is in the thread's memory. */
const table = perMemory(() => new WebAssembly.Table({ element: 'anyfunc', initial: MAX_PIECES }));
/** Which program that is. A number, so that the program itself can be collected. */
let loadedId = 0;
let loadedEntries = 0;
let lastId = 0;

/** Runs one program's bytecode on the interpreter's fast path, which is several times as fast as JavaScript. */
export class FastPath {
  private readonly id = ++lastId;
  private readonly memory = threadMemory();
  private readonly compiled: WasmFunction;
  private lastSet: WasmFunction | undefined;

  constructor(
    private readonly code: WideBytecode,
    private readonly entries: readonly WasmFunction[],
    private readonly chunks: readonly Entrance[],
    cellBytes: number,
  ) {
    this.compiled = functionsByCellBytes().get(cellBytes) ?? instantiate(emitFastPath(cellBytes), table());
    functionsByCellBytes().set(cellBytes, this.compiled);
  }

  static isCompiled(cellBytes: number): boolean {
    return functionsByCellBytes().has(cellBytes);
  }

  static canRun(code: Bytecode): code is WideBytecode {
    return (
      code instanceof WideBytecode &&
      !code.checked &&
      code.ops.length + LOOK_AHEAD_WORDS <= threadMemory().bytecode.length
    );
  }

  /** Takes over that a loop or a chunk has been compiled. */
  refresh({ first, last, entry, isLoop }: Entrance): void {
    if (loadedId !== this.id) return;
    const { bytecode } = this.memory;
    if (isLoop) {
      const word = this.code.ops[last * OpField.Size + OpField.Kind];
      // A chunk that starts with this loop's `[` keeps that op.
      if ((bytecode[(first - 1) * OpField.Size] & KindWord.Mask) !== Op.Chunk) this.changeKind(first - 1, word);
      this.changeKind(last, word);
    } else {
      this.changeKind(first, Op.Chunk | (entry << KindWord.Bits));
      bytecode[first * OpField.Size + OpField.Argument] = last;
    }
    // Setting a slot is slow, and all the copies of a loop have the same one.
    if (this.entries[entry] !== this.lastSet) table().set(entry, this.entries[entry]);
    this.lastSet = this.entries[entry];
    loadedEntries = this.entries.length;
  }

  /** Has the bytecode copied afresh before it next runs. */
  unload(): void {
    if (loadedId === this.id) loadedId = 0;
  }

  /** The fuel is in its register. Returns false if a compiled loop took an exit. */
  run(run: Run, mayCall: boolean): boolean {
    const { registers } = this.memory;
    if (loadedId !== this.id) this.load();
    registers[Register.Pointer] = run.tape.pointer;
    registers[Register.Ticks] = run.ticks;
    registers[Register.MayCall] = mayCall ? 1 : 0;
    const op = this.compiled(run.op);
    run.ticks = registers[Register.Ticks];
    if (op === EXITED) return false;
    run.op = op;
    run.tape.pointer = registers[Register.Pointer];
    return true;
  }

  /** The handlers of the ops before this one may include it, so they are worked out again too. */
  private changeKind(op: number, word: number): void {
    const { bytecode } = this.memory;
    bytecode[op * OpField.Size + OpField.Kind] = word;
    for (let before = Math.max(op - MAX_LEADING_ADDS, 0); before < op; before++)
      bytecode[before * OpField.Size + OpField.Kind] &= WITHOUT_HANDLER;
  }

  private load(): void {
    const { code, entries } = this;
    const { bytecode, multiplies } = this.memory;
    const described = code.multiplies;
    willTouch('bytecode', code.ops.byteLength + LOOK_AHEAD_WORDS * Int32Array.BYTES_PER_ELEMENT);
    willTouch('multiplies', described.byteLength);
    bytecode.set(code.ops);
    bytecode.fill(code.start(code.length), code.ops.length, code.ops.length + LOOK_AHEAD_WORDS);
    multiplies.set(described);
    for (let entry = 0; entry < Math.max(entries.length, loadedEntries); entry++)
      table().set(entry, entries[entry] ?? null);
    loadedEntries = entries.length;
    loadedId = this.id;
    for (const chunk of this.chunks) this.refresh(chunk);
  }
}
