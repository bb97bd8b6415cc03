import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { expect, onTestFinished, test } from 'vitest';
import { threadFile } from '../../../src/service/system/thread-file.js';
import { scratchDirectory } from '../../support/server.js';

function runInThread(source) {
  const file = join(scratchDirectory(), 'entry.mjs');
  writeFileSync(file, source);
  const piscina = new Piscina({ ...threadFile(pathToFileURL(file).href), minThreads: 1, maxThreads: 1 });
  onTestFinished(() => piscina.destroy());
  return piscina.run(2);
}

test("a thread's module is not loaded by require, in which terminating the thread would abort the process", async () => {
  const source = `
    import { createRequire } from 'node:module';
    const { cache } = createRequire(import.meta.url);
    export default (number) => [2 * number, Object.keys(cache).filter((file) => file.endsWith('entry.mjs'))];`;
  expect(await runInThread(source)).toEqual([4, []]);
});

test('a module that cannot be loaded fails the task with its own error', async () => {
  await expect(runInThread("throw new Error('broken');")).rejects.toThrow('broken');
});
