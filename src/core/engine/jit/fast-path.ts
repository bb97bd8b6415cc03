import type { Bytecode } from '../bytecode/bytecode.js';
import { WideBytecode } from '../bytecode/wide-bytecode.js';
import { perMemory, Register, threadMemory, willTouch } from '../runtime/memory.js';
import type { Run } from '../runtime/run.js';
import { EXITED } from '../wasm/convention.js';
import { emitFastPath } from '../wasm/fast-path/emit-fast-path.js';
import { Slot } from '../wasm/fast-path/slots.js';
import { instantiate, type WasmFunction } from '../wasm/module.js';
import { MAX_PIECES } from './compiler.js';
import { Decoder } from './decoder.js';
import type { Entrance } from './policy.js';

const functionsByCellBytes = perMemory(() => new Map<number, WasmFunction>());
/** The compiled loops of the program whose slots are in the thread's memory. */
const table = perMemory(() => new WebAssembly.Table({ element: 'anyfunc', initial: MAX_PIECES }));
/** Of that program. Its id is a number, so that the program itself can be collected. */
const loaded = perMemory(() => ({ id: 0, entries: 0, decodedOps: 0 }));
let lastId = 0;

/** Runs one program's bytecode on the interpreter's fast path, which is several times as fast as JavaScript. */
export class FastPath {
  private readonly id = ++lastId;
  private readonly memory = threadMemory();
  private readonly loaded = loaded();
  private readonly compiled: WasmFunction;
  private readonly decoder: Decoder;
  private lastSet: WasmFunction | undefined;

  constructor(
    private readonly code: WideBytecode,
    private readonly entries: readonly WasmFunction[],
    cellBytes: number,
    pageOps: number,
  ) {
    this.compiled = functionsByCellBytes().get(cellBytes) ?? instantiate(emitFastPath(cellBytes), table());
    functionsByCellBytes().set(cellBytes, this.compiled);
    this.decoder = new Decoder(code, pageOps);
  }

  static isCompiled(cellBytes: number): boolean {
    return functionsByCellBytes().has(cellBytes);
  }

  static canRun(code: Bytecode): code is WideBytecode {
    return code instanceof WideBytecode && !code.checked && code.length * Slot.Bytes <= threadMemory().slots.byteLength;
  }

  /** Takes over that a loop or a chunk has been compiled. */
  refresh(entrance: Entrance): void {
    const { first, last, entry, isLoop } = entrance;
    if (!isLoop) this.decoder.addChunk(entrance);
    if (this.loaded.id !== this.id) return;
    if (isLoop) {
      this.decoder.decodeBracket(first - 1);
      this.decoder.decodeBracket(last);
    } else {
      this.decodePage(first);
    }
    // Setting an entry is slow, and all the copies of a loop have the same one.
    if (this.entries[entry] !== this.lastSet) table().set(entry, this.entries[entry]);
    this.lastSet = this.entries[entry];
    this.loaded.entries = this.entries.length;
  }

  /** Takes over that all compiled code has been thrown away. */
  unload(): void {
    this.decoder.dropChunks();
    if (this.loaded.id === this.id) this.loaded.id = 0;
  }

  /** The fuel is in its register. Returns false if a compiled loop took an exit. */
  run(run: Run, mayCall: boolean): boolean {
    const { registers } = this.memory;
    if (this.loaded.id !== this.id) this.load();
    registers[Register.Pointer] = run.tape.pointer;
    registers[Register.Ticks] = run.ticks;
    registers[Register.MayCall] = mayCall ? 1 : 0;
    let op = this.compiled(run.op);
    while (op !== EXITED && !this.decoder.isDecoded(op)) {
      this.decodePage(op);
      op = this.compiled(op);
    }
    run.ticks = registers[Register.Ticks];
    if (op === EXITED) return false;
    run.op = op;
    run.tape.pointer = registers[Register.Pointer];
    return true;
  }

  private decodePage(op: number): void {
    this.loaded.decodedOps = Math.max(this.loaded.decodedOps, this.decoder.decodePage(op));
  }

  private load(): void {
    const { code, entries, loaded } = this;
    const { bytes, slots } = this.memory;
    willTouch('slots', code.length * Slot.Bytes);
    bytes.fill(0, slots.byteOffset, slots.byteOffset + Math.min(loaded.decodedOps, code.length) * Slot.Bytes);
    // What lies past this program is cleared when a longer one needs it.
    if (loaded.decodedOps <= code.length) loaded.decodedOps = 0;
    for (let entry = 0; entry < Math.max(entries.length, loaded.entries); entry++)
      table().set(entry, entries[entry] ?? null);
    loaded.entries = entries.length;
    loaded.id = this.id;
  }
}
