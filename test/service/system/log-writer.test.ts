import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LogWriter } from '../../../src/service/system/log-writer.js';
import { eventually, scratchDirectory } from '../../support/server.js';

test('lines that come faster than they are written are kept up to a bound, whole and in order', async () => {
  const file = join(scratchDirectory(), 'log');
  const fd = openSync(file, 'w');
  onTestFinished(() => closeSync(fd));
  const writer = new LogWriter(fd);
  const lines = Array.from({ length: 5000 }, (_, index) => `${String(index).padEnd(999, 'é')}\n`);
  for (const line of lines) writer.write(line);
  await eventually(() => writer.isEmpty).toBe(true);
  expect(writer.droppedLines).toBeGreaterThan(2000);
  expect(readFileSync(file, 'utf8') === lines.slice(0, -writer.droppedLines).join('')).toBe(true);
});
