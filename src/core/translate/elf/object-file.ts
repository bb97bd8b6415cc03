import { FILE_HEADER_BYTES, FileType, fileHeader, numbersInto } from './headers.js';
import type { CodeBuffer } from './x86/code-buffer.js';

const enum SectionType {
  None,
  Contents,
  Symbols,
  Strings,
}

/** In the order of the table. The empty note tells the linker that the stack need not be executable. */
const SECTION_NAMES = ['', '.text', '.note.GNU-stack', '.symtab', '.strtab'];
const ALLOCATED_AND_EXECUTABLE = 0x6;
const GLOBAL_FUNCTION = 0x12;
const SYMBOL_BYTES = 24;
const CODE_ALIGNMENT = 64;
const TABLE_ALIGNMENT = 8;

interface Section {
  type: SectionType;
  from?: number;
  to?: number;
  flags?: number;
  alignment?: number;
}

/** Adds the tables to code that has room for the file's header before it, and whose function runs from `entry` to its end. */
export function finishObject(out: CodeBuffer, symbol: string, entry: number): Uint8Array {
  const { half, word, long } = numbersInto(out);
  const strings = `${[...SECTION_NAMES, symbol].join('\0')}\0`;
  const offsetOf = (index: number): number => SECTION_NAMES.slice(0, index).join('').length + index;
  const align = (): number => {
    while (out.length % TABLE_ALIGNMENT !== 0) out.byte(0);
    return out.length;
  };

  const codeEnd = out.length;
  const symbolsAt = align();
  for (let at = 0; at < SYMBOL_BYTES; at++) out.byte(0);
  word(offsetOf(SECTION_NAMES.length));
  [GLOBAL_FUNCTION, SECTION_NAMES.indexOf('.text')].forEach(half);
  [entry - FILE_HEADER_BYTES, codeEnd - entry].forEach(long);
  const stringsAt = out.length;
  out.ascii(strings);

  const tablePosition = align();
  const sections: Section[] = [
    { type: SectionType.None, alignment: 0 },
    {
      type: SectionType.Contents,
      from: FILE_HEADER_BYTES,
      to: codeEnd,
      flags: ALLOCATED_AND_EXECUTABLE,
      alignment: CODE_ALIGNMENT,
    },
    { type: SectionType.Contents, from: codeEnd, to: codeEnd },
    { type: SectionType.Symbols, from: symbolsAt, to: stringsAt, alignment: TABLE_ALIGNMENT },
    { type: SectionType.Strings, from: stringsAt, to: stringsAt + strings.length },
  ];
  for (const [index, { type, from = 0, to = 0, flags = 0, alignment = 1 }] of sections.entries()) {
    const [address, firstGlobal] = [0, 1];
    const hasSymbols = type === SectionType.Symbols;
    [offsetOf(index), type].forEach(word);
    [flags, address, from, to - from].forEach(long);
    (hasSymbols ? [SECTION_NAMES.indexOf('.strtab'), firstGlobal] : [0, 0]).forEach(word);
    [alignment, hasSymbols ? SYMBOL_BYTES : 0].forEach(long);
  }

  const file = out.toBytes();
  file.set(fileHeader(FileType.Object, { sections: { count: sections.length, tablePosition } }).toBytes());
  return file;
}
