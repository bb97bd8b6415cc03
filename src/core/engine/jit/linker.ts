import { perMemory } from '../runtime/memory.js';
import { EXITED } from '../wasm/convention.js';
import { FunctionWriter } from '../wasm/function-writer.js';
import { instantiate, type WasmFunction } from '../wasm/module.js';
import { vectorSearchFunction } from '../wasm/vector-search.js';

/** A piece, or a function that serves every program. */
export type Callee = number | WasmFunction;

const notCompiled = perMemory(() => instantiate(new FunctionWriter().i32(EXITED)));
const searches = perMemory(() => new Map<string, WasmFunction>());

/** The thread's one function for the long part of scans by this stride. */
export function searchFor(strideBytes: number, cellBytes: number): WasmFunction {
  const key = `${strideBytes} ${cellBytes}`;
  const search = searches().get(key) ?? instantiate(vectorSearchFunction(strideBytes, cellBytes));
  searches().set(key, search);
  return search;
}

/**
 * Connects pieces, which are compiled in any order and each as a module of its own. A caller has a table with a slot
 * for each piece that it calls, and the slot is filled when that piece is compiled.
 */
export class Linker {
  private readonly functions = new Map<number, WasmFunction>();
  private readonly slots = new Map<number, { table: WebAssembly.Table; slot: number }[]>();

  has(piece: number): boolean {
    return this.functions.has(piece);
  }

  /** Compiles `body` as `piece`, in place of any earlier version. Slot n of its table is for `callees[n]`. */
  link(piece: number, body: FunctionWriter, callees: readonly Callee[]): WasmFunction {
    const run = instantiate(body, callees.length > 0 ? this.tableFor(callees) : undefined);
    this.functions.set(piece, run);
    for (const { table, slot } of this.slots.get(piece) ?? []) table.set(slot, run);
    return run;
  }

  private tableFor(callees: readonly Callee[]): WebAssembly.Table {
    const table = new WebAssembly.Table({ element: 'anyfunc', initial: callees.length });
    for (const [slot, callee] of callees.entries()) {
      table.set(slot, typeof callee === 'number' ? (this.functions.get(callee) ?? notCompiled()) : callee);
      if (typeof callee === 'number') this.slots.set(callee, [...(this.slots.get(callee) ?? []), { table, slot }]);
    }
    return table;
  }
}
