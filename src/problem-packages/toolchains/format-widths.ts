// On Linux every argument of printf takes 64 bits, so `%lu` can print a size and `%d` a `long long`. In WebAssembly a
// conversion of the wrong width garbles its value and all that follow. The compiler finds those, and they are mended.

type Files = Record<string, Uint8Array>;

export const FORMAT_ARGS = ['-Wformat', '-fdiagnostics-parseable-fixits'];

const FIX = /^fix-it:"\/package\/(.*)":\{(\d+):(\d+)-\2:(\d+)\}:"(%.*)"$/gm;
const INTEGER = /^(%[-+ #*.\d']*)(hh?|ll?|[jztq])?([diuxXo])$/;

const isWide = (length = ''): boolean => ['ll', 'j', 'q'].includes(length);

/** The sources with the widths that the compiler has proposed in `said`. The same object if it has proposed none. */
export function withMendedFormats(files: Files, said: string): Files {
  const linesByPath = new Map<string, string[]>();
  // From the right, so that the other columns of a line still hold. A template is reported for each of its uses.
  const fixes = [...said.matchAll(FIX)].sort((one, other) => Number(other[3]) - Number(one[3]));
  const places = new Set<string>();
  for (const [, path, line, from, to, proposed] of fixes) {
    if (!Object.hasOwn(files, path) || places.has(`${line}:${from}:${path}`)) continue;
    places.add(`${line}:${from}:${path}`);
    const lines = linesByPath.get(path) ?? Buffer.from(files[path]).toString('latin1').split('\n');
    const [row, start, end] = [line, from, to].map((number) => Number(number) - 1);
    const text = lines[row] ?? '';
    const [written, wanted] = [INTEGER.exec(text.slice(start, end)), INTEGER.exec(proposed)];
    if (!written || !wanted || isWide(written[2]) === isWide(wanted[2])) continue;
    lines[row] = `${text.slice(0, start)}${written[1]}${wanted[2] ?? ''}${written[3]}${text.slice(end)}`;
    linesByPath.set(path, lines);
  }
  const mended = [...linesByPath].map(([path, lines]) => [path, Buffer.from(lines.join('\n'), 'latin1')]);
  return mended.length === 0 ? files : { ...files, ...Object.fromEntries(mended) };
}
