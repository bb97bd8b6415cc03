import type { z } from 'zod';

/** What other services call our keys, in lower case and without separators. */
const OTHER_NAMES: Record<string, string[]> = {
  program: ['code', 'source', 'sourcecode', 'src', 'script', 'bf', 'brainfuck', 'files'],
  input: ['stdin', 'in'],
  expectedOutput: ['expected', 'output', 'stdout', 'answer', 'out'],
  language: ['lang', 'languageid'],
  cases: ['tests', 'testcases'],
  timeMs: ['timeout', 'timeoutms', 'timelimit', 'time', 'runtimeout', 'cputimelimit'],
  steps: ['maxsteps', 'steplimit'],
  outputBytes: ['maxoutput', 'outputlimit'],
  tapeSize: ['memorysize', 'tapelength', 'cells'],
  cellBits: ['cellsize', 'bits'],
  callbackUrl: ['callback', 'webhook'],
};

/** A path has `[]` where a list's items begin. */
type Path = readonly string[];

const plain = (key: string): string => key.toLowerCase().replace(/[_-]/g, '');

/** The field that was probably meant by an unknown key: one of that name or of another usual one, on the nearest level. */
export function likelyField(schema: z.ZodType, parent: readonly PropertyKey[], key: string): string | undefined {
  const place = parent.map((part) => (typeof part === 'number' ? '[]' : String(part)));
  const distance = (path: Path): number => {
    const differing = place.findIndex((part, at) => part !== path[at]);
    return place.length + path.length - 2 * (differing < 0 ? place.length : differing);
  };
  const isMeant = (name: string): boolean => plain(name) === plain(key) || OTHER_NAMES[name]?.includes(plain(key));
  const [nearest] = pathsOf(schema.def)
    .filter((path) => isMeant(path[path.length - 1]) && path.join() !== [...place, key].join())
    .sort((a, b) => distance(a) - distance(b));
  return nearest?.join('.').replaceAll('.[]', '[]');
}

interface Definition {
  shape?: Record<string, z.ZodType>;
  innerType?: z.ZodType;
  element?: z.ZodType;
  options?: readonly z.ZodType[];
}

function pathsOf(definition: object): Path[] {
  const { shape = {}, innerType, element, options = [] } = definition as Definition;
  const below = (part: string, { def }: z.ZodType): Path[] => pathsOf(def).map((path) => [part, ...path]);
  if (innerType) return pathsOf(innerType.def);
  if (element) return below('[]', element);
  return [
    ...options.flatMap(({ def }) => pathsOf(def)),
    ...Object.entries(shape).flatMap(([name, field]) => [[name], ...below(name, field)]),
  ];
}
