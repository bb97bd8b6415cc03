import { CODE_ADDRESS, DATA_ADDRESS } from './layout.js';
import { CodeBuffer } from './x86/code-buffer.js';

const MAGIC = '\x7fELF';
const CLASS_64 = 2;
const LITTLE_ENDIAN = 1;
const VERSION = 1;
const IDENTITY_BYTES = 16;
const TYPE_EXECUTABLE = 2;
const MACHINE_X86_64 = 62;
const PAGE_BYTES = 4096;

const FILE_HEADER_BYTES = 64;
const SEGMENT_HEADER_BYTES = 56;
const SEGMENTS = 3;
export const HEADERS_BYTES = FILE_HEADER_BYTES + SEGMENTS * SEGMENT_HEADER_BYTES;

const enum SegmentType {
  Load = 1,
  Stack = 0x6474e551,
}

const enum Access {
  Execute = 1,
  Write = 2,
  Read = 4,
}

/** The start of a static executable: the file is mapped as code, and `dataBytes` of zeros as data. */
export function headers(fileBytes: number, entryPosition: number, dataBytes: number): Uint8Array {
  const out = new CodeBuffer(0);
  const half = (value: number): void => out.integer(value, 2);
  const word = (value: number): void => out.integer(value, 4);
  const long = (value: number): void => [value, 0].forEach(word);
  const segment = (type: SegmentType, access: Access, address: number, inFile: number, inMemory: number): void => {
    const fileOffset = 0;
    [type, access].forEach(word);
    [fileOffset, address, address, inFile, inMemory, PAGE_BYTES].forEach(long);
  };

  out.ascii(MAGIC);
  for (const byte of [CLASS_64, LITTLE_ENDIAN, VERSION]) out.byte(byte);
  while (out.length < IDENTITY_BYTES) out.byte(0);
  [TYPE_EXECUTABLE, MACHINE_X86_64].forEach(half);
  word(VERSION);
  const none = { sectionTable: 0, flags: 0, sectionHeaderBytes: 0, sections: 0, sectionOfNames: 0 };
  [CODE_ADDRESS + entryPosition, FILE_HEADER_BYTES, none.sectionTable].forEach(long);
  word(none.flags);
  [FILE_HEADER_BYTES, SEGMENT_HEADER_BYTES, SEGMENTS].forEach(half);
  [none.sectionHeaderBytes, none.sections, none.sectionOfNames].forEach(half);

  segment(SegmentType.Load, Access.Read | Access.Execute, CODE_ADDRESS, fileBytes, fileBytes);
  segment(SegmentType.Load, Access.Read | Access.Write, DATA_ADDRESS, 0, dataBytes);
  segment(SegmentType.Stack, Access.Read | Access.Write, 0, 0, 0);
  return out.toBytes();
}
