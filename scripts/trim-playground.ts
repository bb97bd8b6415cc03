import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Plugin, transform } from 'esbuild';

/** Leaves out what a bundler cannot see that the page never uses. It saves about a quarter of what is sent. */
export const trim: Plugin = {
  name: 'trim',
  setup(bundler) {
    // Of `{ z }` it must keep everything, with the messages of fifty languages. Of `* as z` it keeps what is used.
    bundler.onLoad({ filter: /[\\/](jobs|worker)[\\/][\w-]+\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod'", "import * as z from 'zod'"),
      loader: 'ts',
    }));
    bundler.onLoad({ filter: /[\\/]translate[\\/]elf[\\/]elf\.ts$/ }, ({ path }) => {
      const names = readFileSync(path, 'utf8').match(/(?<=^export function )\w+/gm) ?? [];
      return {
        contents: names.map((name) => `export function ${name}() { throw Error('No executables here'); }`).join(''),
      };
    });
    bundler.onResolve({ filter: /^@(codemirror\/language|lezer\/common)$/ }, () => ({
      path: resolve('src/playground/editor/no-grammar.ts'),
    }));
    // These are its private fields.
    bundler.onLoad({ filter: /[\\/]xterm\.mjs$/ }, async ({ path }) => ({
      contents: (await transform(readFileSync(path), { mangleProps: /^_[a-z]/, mangleQuoted: true })).code,
    }));
  },
};
