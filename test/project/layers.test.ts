import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const root = new URL('../../src/', import.meta.url);

/** Each folder may import from those before it. Biome looks for cycles between files. */
const LAYERS =
  `language engine relatives translate judge jobs library system bytes packages store apis pool problems submissions config
  http service cli`.split(/\s+/);
const PORTABLE = ['language', 'engine', 'relatives', 'translate', 'judge', 'jobs', 'library', 'index.ts'];

const imports = readdirSync(root, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'))
  .flatMap((file) =>
    [...readFileSync(new URL(file, root), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(([, target]) => ({
      file,
      target,
      from: file.split('/')[0],
      to: target.startsWith('.') ? posix.join(posix.dirname(file), target).split('/')[0] : undefined,
    })),
  );

test('imports point one way', () => {
  expect(imports.length).toBeGreaterThan(300);
  expect(imports.filter(({ from, to }) => LAYERS.includes(from) && LAYERS.indexOf(to) > LAYERS.indexOf(from))).toEqual(
    [],
  );
});

test('all that the library reaches imports nothing from Node, and no package but zod', () => {
  const foreign = imports.filter(({ from, to }) => PORTABLE.includes(from) && !PORTABLE.includes(to));
  expect(foreign.filter(({ from, target }) => !(from === 'jobs' && target === 'zod'))).toEqual([]);
});
