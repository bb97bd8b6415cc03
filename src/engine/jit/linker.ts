import { EXITED } from '../wasm/convention.js';
import { FunctionWriter } from '../wasm/function-writer.js';
import { instantiate, type WasmFunction } from '../wasm/module.js';

let notCompiled: WasmFunction | undefined;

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
  link(piece: number, body: FunctionWriter, callees: readonly number[]): WasmFunction {
    const run = instantiate(body, callees.length > 0 ? this.tableFor(callees) : undefined);
    this.functions.set(piece, run);
    for (const { table, slot } of this.slots.get(piece) ?? []) table.set(slot, run);
    return run;
  }

  private tableFor(callees: readonly number[]): WebAssembly.Table {
    notCompiled ??= instantiate(new FunctionWriter().i32(EXITED));
    const table = new WebAssembly.Table({ element: 'anyfunc', initial: callees.length });
    callees.forEach((callee, slot) => {
      table.set(slot, this.functions.get(callee) ?? notCompiled);
      this.slots.set(callee, [...(this.slots.get(callee) ?? []), { table, slot }]);
    });
    return table;
  }
}
