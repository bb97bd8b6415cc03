/** Tests load this file as TypeScript, which a thread cannot, so the path goes by way of the build. */
const LOADER_FILE = new URL('../../../dist/service/system/thread-loader.cjs', import.meta.url).href;

/** Piscina's options for threads that run the module at `url`, and that can be terminated while they load it. */
export function threadFile(url: string): { filename: string; argv: string[] } {
  return { filename: LOADER_FILE, argv: [url] };
}
