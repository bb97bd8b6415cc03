import { encoded, Reader, sized } from './binary.js';
import { withTrappingGrowth } from './growth.js';

export const PAGE_BYTES = 64 * 1024;
export const WASI = 'wasi_snapshot_preview1';
export const MEMORY_IMPORT = { module: 'host', name: 'memory' };

const HEADER = Buffer.from('\0asm\x01\0\0\0', 'latin1');
const SECTION = { custom: 0, type: 1, import: 2, table: 4, memory: 5, code: 10 };
const [FUNCTION_TYPE, FUNCTION_REFERENCE, MEMORY_KIND] = [0x60, 0x70, 2];
const [NO_MAXIMUM, WITH_MAXIMUM] = [0, 1];
const MAX_TABLE_ENTRIES = 200_000;

/** A module that can reach nothing but the calls and the memory that it is given. */
export interface Confined {
  module: WebAssembly.Module;
  initialPages: number;
}

/**
 * Compiles a WASI command so that it takes its memory from the host, which sets the maximum for each run. Its tables
 * cannot grow, and it can make no objects on V8's heap. `trapsOnGrowth` costs a pass over its code.
 * @throws Error that says what is wrong with the module.
 */
export function confine(bytes: Uint8Array, trapsOnGrowth = true): Confined {
  if (!HEADER.equals(bytes.subarray(0, HEADER.length))) throw new Error('It is not a WebAssembly module');
  const sections: { id: number; content: Uint8Array }[] = [];
  for (const reader = new Reader(bytes, HEADER.length); !reader.isAtEnd; ) {
    const section = { id: reader.byte(), content: reader.sized() };
    if (section.id !== SECTION.custom && sections.push(section) > 20) throw new Error('It has too many sections');
  }
  const sectionOf = (wanted: number): Reader =>
    new Reader(sections.find(({ id }) => id === wanted)?.content ?? encoded(0));
  requireOnlyFunctionTypes(sectionOf(SECTION.type));
  const initialPages = initialPagesOf(sectionOf(SECTION.memory));

  const parts = sections.flatMap(({ id, content }) => {
    const section = (inner: Uint8Array[], as = id): Uint8Array[] => [Uint8Array.of(as), ...sized(inner)];
    if (id === SECTION.type)
      return [...section([content]), ...section(withMemory(sectionOf(SECTION.import), initialPages), SECTION.import)];
    if (id === SECTION.import || id === SECTION.memory) return [];
    if (id === SECTION.table) return section(fixedTables(new Reader(content)));
    return section(id === SECTION.code && trapsOnGrowth ? withTrappingGrowth(content) : [content]);
  });
  const module = new WebAssembly.Module(Buffer.concat([HEADER, ...parts]));
  const foreign = WebAssembly.Module.imports(module)
    .slice(0, -1)
    .find((each) => each.module !== WASI || each.kind !== 'function');
  if (foreign) throw new Error(`It needs ${foreign.module}.${foreign.name}, which is no function of WASI preview 1`);
  if (!WebAssembly.Module.exports(module).some(({ name, kind }) => name === '_start' && kind === 'function'))
    throw new Error('It exports no function _start');
  return { module, initialPages };
}

function requireOnlyFunctionTypes(reader: Reader): void {
  for (let left = reader.number(); left > 0; left--) {
    // Each type of a parameter or a result is one byte, unless it is a reference to an object.
    if (
      reader.byte() !== FUNCTION_TYPE ||
      [reader.sized(), reader.sized()].some((types) => types.some((type) => type < 0x69))
    )
      throw new Error('It uses garbage-collected types');
  }
}

function initialPagesOf(reader: Reader): number {
  if (reader.number() !== 1 || reader.byte() > WITH_MAXIMUM)
    throw new Error('It must define one memory of 32 bits, not shared');
  return reader.number();
}

/** An imported memory has the index that the module's own had. */
function withMemory(imports: Reader, initialPages: number): Uint8Array[] {
  const names = Object.values(MEMORY_IMPORT).flatMap((name) => sized([Buffer.from(name)]));
  return [
    encoded(imports.number() + 1),
    imports.rest(),
    ...names,
    Uint8Array.of(MEMORY_KIND, NO_MAXIMUM),
    encoded(initialPages),
  ];
}

function fixedTables(reader: Reader): Uint8Array[] {
  const count = reader.number();
  if (count === 0) return [encoded(0)];
  const [type, limits, entries] = [reader.byte(), reader.byte(), reader.number()];
  if (count > 1 || type !== FUNCTION_REFERENCE || limits > WITH_MAXIMUM || entries > MAX_TABLE_ENTRIES)
    throw new Error(`It may have one table, of up to ${MAX_TABLE_ENTRIES} functions`);
  return [Uint8Array.of(1, type, WITH_MAXIMUM), encoded(entries), encoded(entries)];
}
