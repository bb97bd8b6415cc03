import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Plugin, transform } from 'esbuild';

/** Modules whose functions the page never calls: it writes no executables, and no JSON Schema. */
const UNUSED = /[\\/](elf[\\/]elf\.ts|core[\\/](to-json-schema|json-schema-processors)\.js)$/;
/** A schema's text for the API reference. */
const DESCRIPTION = /\.describe\(\s*('[^'\\]*'|"[^"\\]*"),?\s*\)/g;

/** Leaves out what a bundler cannot see that the page never uses. It saves about a quarter of what is sent. */
export const trim: Plugin = {
  name: 'trim',
  setup(bundler) {
    // Of `{ z }` it must keep everything, with the messages of fifty languages. Of `* as z` it keeps what is used.
    bundler.onLoad({ filter: /[\\/](jobs|worker)[\\/][\w-]+\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace("import { z } from 'zod'", "import * as z from 'zod'")
        .replace(DESCRIPTION, ''),
      loader: 'ts',
    }));
    bundler.onLoad({ filter: UNUSED }, ({ path }) => {
      const names = readFileSync(path, 'utf8').match(/(?<=^export (?:function|const) )\w+/gm) ?? [];
      const exported = names.map((name) => `absent as ${name}`).join();
      return { contents: `function absent() { throw Error('Not in the playground'); } export { ${exported} };` };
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
