import { CODE_ADDRESS, DATA_ADDRESS } from './layout.js';
import { CodeBuffer } from './x86/code-buffer.js';

const MAGIC = '\x7fELF';
const CLASS_64 = 2;
const LITTLE_ENDIAN = 1;
const VERSION = 1;
const IDENTITY_BYTES = 16;
const MACHINE_X86_64 = 62;
const PAGE_BYTES = 4096;

export const FILE_HEADER_BYTES = 64;
const SEGMENT_HEADER_BYTES = 56;
const SECTION_HEADER_BYTES = 64;
const SEGMENTS = 3;
export const HEADERS_BYTES = FILE_HEADER_BYTES + SEGMENTS * SEGMENT_HEADER_BYTES;

export const enum FileType {
  Object = 1,
  Executable = 2,
}

const enum SegmentType {
  Load = 1,
  Stack = 0x6474e551,
}

const enum Access {
  Execute = 1,
  Write = 2,
  Read = 4,
}

/** ELF's three widths of number. */
export function numbersInto(out: CodeBuffer): Record<'half' | 'word' | 'long', (value: number) => void> {
  const word = (value: number): void => out.integer(value, 4);
  return { half: (value) => out.integer(value, 2), word, long: (value) => [value, 0].forEach(word) };
}

interface FileLayout {
  entryAddress?: number;
  /** Their table follows the header. */
  segments?: number;
  /** The last section has the names. */
  sections?: { count: number; tablePosition: number };
}

export function fileHeader(type: FileType, { entryAddress = 0, segments = 0, sections }: FileLayout): CodeBuffer {
  const out = new CodeBuffer(0);
  const { half, word, long } = numbersInto(out);
  const flags = 0;
  out.ascii(MAGIC);
  for (const byte of [CLASS_64, LITTLE_ENDIAN, VERSION]) out.byte(byte);
  while (out.length < IDENTITY_BYTES) out.byte(0);
  [type, MACHINE_X86_64].forEach(half);
  word(VERSION);
  [entryAddress, segments && FILE_HEADER_BYTES, sections?.tablePosition ?? 0].forEach(long);
  word(flags);
  [FILE_HEADER_BYTES, segments && SEGMENT_HEADER_BYTES, segments].forEach(half);
  (sections ? [SECTION_HEADER_BYTES, sections.count, sections.count - 1] : [0, 0, 0]).forEach(half);
  return out;
}

/** The start of a static executable: the file is mapped as code, and `dataBytes` of zeros as data. */
export function headers(fileBytes: number, entryPosition: number, dataBytes: number): Uint8Array {
  const out = fileHeader(FileType.Executable, { entryAddress: CODE_ADDRESS + entryPosition, segments: SEGMENTS });
  const { word, long } = numbersInto(out);
  const segment = (type: SegmentType, access: Access, address: number, inFile: number, inMemory: number): void => {
    const fileOffset = 0;
    [type, access].forEach(word);
    [fileOffset, address, address, inFile, inMemory, PAGE_BYTES].forEach(long);
  };
  segment(SegmentType.Load, Access.Read | Access.Execute, CODE_ADDRESS, fileBytes, fileBytes);
  segment(SegmentType.Load, Access.Read | Access.Write, DATA_ADDRESS, 0, dataBytes);
  segment(SegmentType.Stack, Access.Read | Access.Write, 0, 0, 0);
  return out.toBytes();
}
