import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const root = new URL('../../src/', import.meta.url);

/** What each room may use, and the order of its folders: each may import from those before it. */
const ROOMS = {
  core: { uses: [], order: 'memory language engine relatives translate judge jobs library' },
  'problem-packages': { uses: ['core'], order: 'files formats sandbox toolchains checkers' },
  service: {
    uses: ['core', 'problem-packages'],
    order: 'system bytes store wire-formats pool tasks problems batches submissions config http startup',
  },
  client: { uses: ['core'] },
  cli: { uses: ['core', 'problem-packages', 'service', 'client'] },
  playground: { uses: ['core', 'index.ts'] },
  'status-page': { uses: ['core', 'client', 'playground'] },
  'index.ts': { uses: ['core'] },
  'cli.ts': { uses: ['core', 'cli'] },
};

const files = readdirSync(root, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'));

/** Imports of types count too. `to` is undefined for a package, or a module of Node's. */
const imports = files.flatMap((from) =>
  [...readFileSync(new URL(from, root), 'utf8').matchAll(/(?:from |import\(|^import )'([^'\s]+)'/gm)].map(
    ([, target]) => ({
      from,
      target,
      to: target.startsWith('.') ? posix.join(posix.dirname(from), target).replace(/\.js$/, '.ts') : undefined,
    }),
  ),
);
const inner = imports.filter(({ to }) => to);
const roomOf = (file) => file.split('/')[0];
const folderOf = (file) => (file.split('/').length > 2 ? file.split('/')[1] : undefined);

test('src holds only the rooms, and a room with an order holds only the folders in it', () => {
  expect(readdirSync(root).sort()).toEqual(Object.keys(ROOMS).sort());
  for (const [room, { order }] of Object.entries(ROOMS).filter(([, { order }]) => order)) {
    const folders = new Set(files.filter((file) => roomOf(file) === room).flatMap((file) => folderOf(file) ?? []));
    expect([...folders].sort()).toEqual(order.split(' ').sort());
  }
});

test('a room imports only from the rooms that it may use', () => {
  expect(inner.length).toBeGreaterThan(300);
  const isAllowed = ({ from, to }) => [roomOf(from), ...ROOMS[roomOf(from)].uses].includes(roomOf(to));
  expect(inner.filter((each) => !isAllowed(each))).toEqual([]);
});

test('imports within a room point one way', () => {
  const rank = (file) => ROOMS[roomOf(file)].order?.split(' ').indexOf(folderOf(file)) ?? -1;
  const pointsUp = ({ from, to }) => roomOf(from) === roomOf(to) && rank(from) >= 0 && rank(to) > rank(from);
  expect(inner.filter(pointsUp)).toEqual([]);
});

test('no files import each other in a circle, not even for types', () => {
  const [done, circles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const { from, to } of inner) if (from === file) visit(to, [...path, file]);
      done.add(file);
    }
  };
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});

test('all that the library reaches imports nothing from Node, and no package but zod', () => {
  const foreign = imports.filter(({ from, to }) => ['core', 'index.ts'].includes(roomOf(from)) && !to);
  expect(foreign.filter(({ from, target }) => !(folderOf(from) === 'jobs' && target === 'zod'))).toEqual([]);
});
