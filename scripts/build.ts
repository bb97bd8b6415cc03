import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

// A build that is current is left alone, so that starting a second process does not pull it from under the first.
const STAMP = 'dist/.built-from';
const sources = readdirSync('src', { recursive: true })
  .map((file) => `src/${file}`)
  .sort();
const hash = createHash('sha256');
for (const file of [...sources, 'scripts/build.ts', 'tsconfig.json', 'package-lock.json']) {
  if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
}
const inputs = hash.digest('hex');
if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === inputs) process.exit(0);

rmSync('dist', { recursive: true, force: true });
execSync('tsc', { stdio: 'inherit' });
chmodSync('dist/cli.js', 0o755);

await build({
  entryPoints: ['main.ts', 'styles/main.css', 'index.html', 'icon.svg'].map((file) => `src/playground/${file}`),
  entryNames: '[name]',
  outdir: 'dist/playground',
  loader: { '.html': 'copy', '.svg': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  banner: { js: '/* Includes CodeMirror, by Marijn Haverbeke and others, under the MIT licence. */' },
});
writeFileSync(STAMP, inputs);
