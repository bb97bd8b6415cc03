import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchDirectory } from '../../support/server.js';

export const root = new URL('../../../', import.meta.url);
export const read = (file) => readFileSync(new URL(file, root), 'utf8');

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(new URL('docs', root), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`),
];
export const isGuide = (page) => page.startsWith('docs/guides/');

/** A page's fenced blocks. A block of JSON claims to be the `answer` of the shell block before it. */
export function blocksOf(page) {
  const blocks = [...read(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, code]) => ({ language, code }));
  return blocks.map((block, index) => {
    const next = blocks[index + 1];
    return block.language === 'sh' && next?.language === 'json' ? { ...block, answer: JSON.parse(next.code) } : block;
  });
}

/** Points an example at the test's own server. */
export const addressedTo = (url, code) => code.replace(/(http:\/\/)?localhost:3000/g, url);

export const outputOf = async (command, args, cwd) => (await promisify(execFile)(command, args, { cwd })).stdout;

/** A reader's folder, in which Tapehead and one more package are installed. */
export function projectWith(name) {
  const project = scratchDirectory();
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(root, join(project, 'node_modules/tapehead'), 'junction');
  symlinkSync(new URL(`node_modules/${name}`, root), join(project, 'node_modules', name), 'junction');
  return project;
}
