import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildPlayground } from './build-playground.js';

// A build that is current is left alone, so that starting a second process does not pull it from under the first.
const STAMP = 'dist/.built-from';
const CHECKER_SUPPORT = 'problem-packages/toolchains/support';
const LIBRARY_TYPES = /^(index|core|client)\b.*d\.ts$/;
const sources = ['src', 'scripts']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
  .sort();
const hash = createHash('sha256');
for (const file of [...sources, 'tsconfig.json', 'package-lock.json']) {
  if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
}
const inputs = hash.digest('hex');
if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === inputs) process.exit(0);

rmSync('dist', { recursive: true, force: true });
execSync('tsc', { stdio: 'inherit' });
cpSync(`src/${CHECKER_SUPPORT}`, `dist/${CHECKER_SUPPORT}`, { recursive: true });

// A judge starts the command for every test. One CommonJS file loads several times as fast as a hundred modules, and
// Node takes milliseconds to load `performance`. All but a plain run is still imported from the modules.
await build({
  entryPoints: ['src/cli.ts'],
  outfile: 'dist/tapehead.cjs',
  external: ['./cli/commands.js'],
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  // V8 checks each such literal as it loads the file, which is slow. This has them made when they are used.
  supported: { 'regexp-unicode-property-escapes': false },
  banner: { js: "'use strict';const performance={now:()=>1000*process.uptime()};" },
});
writeFileSync(
  'dist/cli.js',
  "#!/usr/bin/env node\nprocess.getBuiltinModule('module').createRequire(import.meta.url)('./tapehead.cjs');\n",
);
for (const file of ['dist/tapehead.cjs', 'dist/cli.js']) chmodSync(file, 0o755);

// TypeScript lets CommonJS use only declarations that are in a CommonJS package. Node itself can require the module.
for (const file of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  if (LIBRARY_TYPES.test(file)) cpSync(`dist/${file}`, `dist/commonjs/${file}`);
}
writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs" }\n');

await buildPlayground();
await build({
  entryPoints: ['main.ts', 'styles/main.css', 'index.html'].map((file) => `src/status-page/${file}`),
  entryNames: '[name]',
  outdir: 'dist/status-page',
  loader: { '.html': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
});
writeFileSync(STAMP, inputs);
