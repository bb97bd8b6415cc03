import { execSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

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
