import { afterEach, expect, it } from 'vitest';
import { OutOfMemory, setMemoryMeter } from '../../src/core/memory/meter.js';
import { zipOf } from '../support/zip.js';
import { read, textsOf } from './support.js';

afterEach(() => setMemoryMeter(undefined));

const zip = zipOf({ 'init.yml': 'test_cases: [{in: a, out: b}]', a: 'x\r\n'.repeat(50_000), b: 'y' });

it('lets a lack of memory pass, wherever it is found', async () => {
  let calls = 0;
  setMemoryMeter({ willAllocate: () => calls++ });
  await read(zip).then(textsOf);
  expect(calls).toBeGreaterThan(10);
  for (let failing = 0; failing < calls; failing++) {
    let left = failing;
    setMemoryMeter({
      willAllocate(bytes) {
        if (left-- === 0) throw new OutOfMemory(bytes);
      },
    });
    await expect(read(zip).then(textsOf)).rejects.toBeInstanceOf(OutOfMemory);
  }
});

it('announces the copy that changes line ends, and leaves the zip as it is', async () => {
  const before = Buffer.from(zip);
  const opened = await read(zip);
  const announced = [];
  setMemoryMeter({ willAllocate: (bytes) => announced.push(bytes) });
  await opened.readTest(0);
  expect(announced).toContain(150_001);
  expect(zip.equals(before)).toBe(true);
});
