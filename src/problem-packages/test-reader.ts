import type { PackageBounds } from './bounds.js';
import type { DraftTest } from './draft.js';
import type { PackageFile } from './files/links.js';
import { withLineFeeds, withoutByteOrderMark } from './files/text.js';
import { broken, tooLarge } from './refusals.js';

/** These may be views of a buffer that is shared, so copy them rather than transfer them. */
export interface TestData {
  input: Uint8Array;
  expected: Uint8Array;
}

/** Holds all tests to the bounds before any is unpacked, and gives the function that unpacks one. */
export async function testReader(
  tests: DraftTest[],
  isAllBinary: boolean,
  { testBytes, unpackedBytes }: PackageBounds,
): Promise<(index: number) => Promise<TestData>> {
  /** What each use of a file counts: the inputs at even places and the answers at odd ones. */
  const counted = new Float64Array(2 * tests.length);
  let totalBytes = 0;
  const count = (use: number, path: string, bytes: number): void => {
    if (bytes > testBytes) throw tooLarge(path, `is ${bytes} bytes, and the limit for a test is ${testBytes}`);
    totalBytes += bytes - counted[use];
    counted[use] = bytes;
    if (totalBytes > unpackedBytes) {
      throw tooLarge(
        path,
        `takes the tests past ${unpackedBytes} bytes, where a file counts each time that it is used`,
      );
    }
  };
  for (const [use, file] of tests.flatMap(({ input, answer }) => [input, answer]).entries()) {
    if (file?.isDeadLink) await file.read();
    if (file) count(use, file.path, file.sizeBytes);
  }

  const read = async (use: number, file: PackageFile | undefined, isBinary: boolean): Promise<Buffer> => {
    if (!file) return Buffer.alloc(0);
    if (isBinary) return file.read();
    const text = withoutByteOrderMark(await file.read());
    // Text in UTF-16 can grow.
    count(use, file.path, text.length);
    return withLineFeeds(text);
  };
  return async (index) => {
    const { name, input, answer, isBinary = false, faultIn } = tests[index];
    const expected = await read(2 * index + 1, answer, isAllBinary || isBinary);
    const fault = faultIn?.(expected);
    if (fault) throw broken(answer?.path ?? `The answer of test ${name}`, fault);
    return { input: await read(2 * index, input, isAllBinary || isBinary), expected };
  };
}
