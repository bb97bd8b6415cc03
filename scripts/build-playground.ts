import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { brotliCompressSync, constants } from 'node:zlib';
import { type BuildOptions, build, type Metafile } from 'esbuild';
import { trim } from './trim-playground.js';

const [SOURCE, OUT] = ['src/playground', 'dist/playground'];
const NOTICE =
  '/* The playground includes CodeMirror, by Marijn Haverbeke and others, xterm.js, by its authors, and zod, by Colin McDonnell, each under the MIT licence, and idb, by Jake Archibald, under the ISC licence. */';

async function bundle(entries: string[], options: BuildOptions) {
  const { outputFiles = [], metafile } = await build({
    entryPoints: entries.map((file) => `${SOURCE}/${file}`),
    entryNames: '[name]',
    outdir: OUT,
    bundle: true,
    minify: true,
    target: 'es2023',
    plugins: [trim],
    write: false,
    ...options,
  });
  return { files: outputFiles.map(({ path, text }) => [basename(path), text] as const), metafile };
}

/** Writes the page, its compact view and their files, each with compressed copies for the service to send. */
export async function buildPlayground(): Promise<void> {
  const banner = { js: NOTICE };
  const [page, worker] = await Promise.all([
    bundle(['main.ts', 'styles/main.css', 'icon.svg'], {
      format: 'esm',
      splitting: true,
      chunkNames: 'part-[hash]',
      loader: { '.svg': 'copy' },
      metafile: true,
      banner,
    }),
    bundle(['worker/worker.ts'], { banner }),
  ]);
  const files = new Map([...page.files, ...worker.files]);
  const template = readFileSync(`${SOURCE}/index.html`, 'utf8');
  const release = createHash('sha256')
    .update(JSON.stringify([template, ...files]))
    .digest('hex')
    .slice(0, 12);
  // An address that names its content can be cached for good.
  const urlOf = (name: string): string => (name.startsWith('part-') ? name : `${name}?v=${release}`);

  const define = { RELEASE: JSON.stringify(release), FILES: JSON.stringify([...files.keys()].map(urlOf)) };
  const offline = await bundle(['service-worker/service-worker.ts'], { define });
  const preloads = (page.metafile as Metafile).outputs[`${OUT}/main.js`].imports
    .filter(({ kind }) => kind === 'import-statement')
    .map(({ path }) => `<link rel="modulepreload" href="./${basename(path)}">`);
  const html = template
    .replace('<html', `<html data-release="${release}"`)
    .replace('<script', `${preloads.join('')}<script`)
    .replace(/(?<=="\.\/)[^"]+/g, urlOf);
  const pages = [
    ['index.html', html],
    ['embed.html', html.replace('<html', '<html data-embed')],
  ];

  // Once it is loaded, it garbles the report of any uncaught error.
  const { gzipAsync } = await import('@gfx/zopfli');
  mkdirSync(OUT, { recursive: true });
  for (const [name, text] of [...files, ...offline.files, ...pages]) {
    writeFileSync(`${OUT}/${name}`, text);
    if (name.endsWith('.html')) continue;
    // Over plain HTTP browsers take only gzip, which Zopfli makes 3% smaller. The highest settings would add seconds.
    writeFileSync(`${OUT}/${name}.gz`, await gzipAsync(Buffer.from(text), { numiterations: 1, blocksplitting: false }));
    writeFileSync(`${OUT}/${name}.br`, brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 10 } }));
  }
}
