import { build } from 'esbuild';

const PLAYGROUND_NOTICE =
  '/* The playground includes CodeMirror, by Marijn Haverbeke and others, xterm.js, by its authors, and zod, by Colin McDonnell, each under the MIT licence. */';

export async function buildPages(): Promise<void> {
  await Promise.all([
    buildPage('playground', ['worker/worker.ts', 'icon.svg'], PLAYGROUND_NOTICE),
    buildPage('status-page'),
  ]);
}

function buildPage(room: string, moreFiles: string[] = [], notice = ''): Promise<unknown> {
  return build({
    entryPoints: ['main.ts', 'styles/main.css', 'index.html', ...moreFiles].map((file) => `src/${room}/${file}`),
    entryNames: '[name]',
    outdir: `dist/${room}`,
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    banner: { js: notice },
  });
}
