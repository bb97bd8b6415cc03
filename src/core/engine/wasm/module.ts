import { threadMemory } from '../runtime/memory.js';
import { ByteWriter } from './byte-writer.js';
import type { FunctionWriter } from './function-writer.js';
import { compileModule } from './native-code.js';
import { ExternalKind, Opcode, Section, Type } from './opcodes.js';

export type WasmFunction = (parameter: number) => number;

/** `\0asm`, version 1. */
const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00];
const NO_MAXIMUM = 0;

/** Compiles one function, over the thread's memory and, if it calls others, a table of them. */
export function instantiate(body: FunctionWriter, table?: WebAssembly.Table): WasmFunction {
  const out = new ByteWriter().append(PREAMBLE);
  const section = (id: Section, entries: number, fill: () => void): void => {
    out.byte(id).sized(() => {
      out.unsigned(entries);
      fill();
    });
  };
  section(Section.Type, 1, () => out.byte(Type.Function).unsigned(1).byte(Type.I32).unsigned(1).byte(Type.I32));
  section(Section.Import, table ? 2 : 1, () => {
    out.name('host').name('memory').byte(ExternalKind.Memory).byte(NO_MAXIMUM).unsigned(threadMemory().pages);
    if (!table) return;
    out.name('host').name('table').byte(ExternalKind.Table).byte(Type.FunctionReference);
    out.byte(NO_MAXIMUM).unsigned(table.length);
  });
  section(Section.Function, 1, () => out.unsigned(0));
  section(Section.Export, 1, () => out.name('run').byte(ExternalKind.Function).unsigned(0));
  section(Section.Code, 1, () =>
    out.sized(() => {
      out.unsigned(body.localTypes.length);
      for (const type of body.localTypes) out.unsigned(1).byte(type);
      out.append(body.code.bytes()).byte(Opcode.End);
    }),
  );
  const host = { memory: threadMemory().wasm, ...(table && { table }) };
  return new WebAssembly.Instance(compileModule(out.bytes()), { host }).exports.run as WasmFunction;
}
