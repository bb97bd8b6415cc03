import { willAllocate } from '../../memory/meter.js';

/** What V8 keeps outside its heap for a module: its tables and whole pages, and the code of both its compilers. */
const BYTES_PER_MODULE = 16 * 1024;
const BYTES_PER_WASM_BYTE = 8;
/** What the optimising compiler holds while it works. */
const COMPILING_BYTES_PER_WASM_BYTE = 256;

let heldBytes = 0;
const collected = new FinalizationRegistry<number>((bytes) => {
  heldBytes -= bytes;
});

/**
 * An estimate of the native code of this thread's modules, which V8's heap statistics leave out. A module counts until
 * the event loop has turned after its collection.
 */
export function compiledCodeBytes(): number {
  return heldBytes;
}

/** @throws OutOfMemory */
export function compileModule(wasm: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  const bytes = BYTES_PER_MODULE + wasm.length * BYTES_PER_WASM_BYTE;
  willAllocate(bytes + wasm.length * COMPILING_BYTES_PER_WASM_BYTE);
  const module = new WebAssembly.Module(wasm);
  heldBytes += bytes;
  collected.register(module, bytes);
  return module;
}
