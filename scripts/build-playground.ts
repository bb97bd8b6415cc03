import { build } from 'esbuild';

export async function buildPlayground(): Promise<void> {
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
}
