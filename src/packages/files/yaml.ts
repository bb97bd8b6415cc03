import { isAlias, isMap, isScalar, isSeq, parseDocument } from 'yaml';
import { MAX_SETTINGS_BYTES } from '../bounds.js';
import { broken, tooLarge } from '../refusals.js';

const MAX_DEPTH = 32;
/** A value counts 1, and a string its length besides. */
const MAX_EXPANDED_SIZE = 2 * MAX_SETTINGS_BYTES;

/** YAML 1.1, as the judges read it. An empty file is an empty map, and a key without a value is left out. */
export function parseYaml(text: string, path: string): unknown {
  // The check for repeated keys is quadratic, and the judges let the last one win.
  const document = parseDocument(text, { version: '1.1', uniqueKeys: false, prettyErrors: false, logLevel: 'error' });
  const [error] = document.errors;
  if (error) {
    const line = text.slice(0, error.pos[0]).split('\n').length;
    throw broken(path, `is not valid YAML at line ${line}. ${error.message}`);
  }
  // The library's own conversion searches for the anchor of each alias, which is quadratic too.
  const anchors = new Map<string, { value: unknown; size: number }>();
  let size = 0;
  const grow = (by: number): void => {
    size += by;
    if (size > MAX_EXPANDED_SIZE) throw tooLarge(path, 'is too large with its aliases written out');
  };
  const convert = (node: unknown, depth: number): unknown => {
    if (depth > MAX_DEPTH) throw broken(path, `is nested more than ${MAX_DEPTH} deep`);
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor) throw broken(path, `has the alias *${node.source} before its anchor has ended`);
      grow(anchor.size);
      return anchor.value;
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return null;
    const sizeBefore = size;
    grow(1 + (isScalar(node) ? (node.source?.length ?? 0) : 0));
    let value: unknown;
    if (isScalar(node)) value = typeof node.value === 'symbol' ? node.source : node.value;
    else if (isSeq(node)) value = node.items.map((item) => convert(item, depth + 1));
    else value = toMap(node.items.map((pair) => [convert(pair.key, depth + 1), convert(pair.value, depth + 1)]));
    if (node.anchor) anchors.set(node.anchor, { value, size: size - sizeBefore });
    return value;
  };
  return convert(document.contents, 0) ?? {};
}

/** The key `<<` brings in other maps, of which the first wins. */
function toMap(pairs: [key: unknown, value: unknown][]): object {
  const merged = pairs.flatMap(([key, value]) => (key === '<<' ? [value].flat().reverse() : []));
  const own = pairs.filter(([key, value]) => key !== '<<' && typeof key !== 'object' && value !== null);
  return Object.fromEntries([
    ...merged.flatMap((map) => (typeof map === 'object' ? Object.entries(map ?? {}) : [])),
    ...own,
  ]);
}
