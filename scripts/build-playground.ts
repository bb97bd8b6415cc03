import { build } from 'esbuild';

export async function buildPlayground(): Promise<void> {
  await build({
    entryPoints: ['main.ts', 'worker/worker.ts', 'styles/main.css', 'index.html', 'icon.svg'].map(
      (file) => `src/playground/${file}`,
    ),
    entryNames: '[name]',
    outdir: 'dist/playground',
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    banner: {
      js: '/* The playground includes CodeMirror, by Marijn Haverbeke and others, xterm.js, by its authors, and zod, by Colin McDonnell, each under the MIT licence. */',
    },
  });
}
