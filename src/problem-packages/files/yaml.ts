import { Composer, type CST, type Document, isAlias, isMap, isScalar, isSeq, Lexer, Parser } from 'yaml';
import { willAllocate } from '../../core/memory/meter.js';
import { MAX_SETTINGS_BYTES } from '../bounds.js';
import { broken, tooLarge } from '../refusals.js';
import { withIndentedValues } from './yaml-indent.js';
import { scalarOf, type YamlFlavour } from './yaml-scalars.js';

const MAX_DEPTH = 32;
/** A list of 1,000 tests has about 25,000. */
const MAX_TOKENS = 100_000;
const TOKEN_BYTES = 1024;
/** A value counts 1, and a string its length besides. */
const MAX_EXPANDED_SIZE = 2 * MAX_SETTINGS_BYTES;

/** The library recurses without a limit, and can take the whole process down, so the depth is watched as it parses. */
function* boundedTokens(text: string, path: string): Generator<CST.Token> {
  const parser = new Parser();
  let tokens = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (++tokens > MAX_TOKENS) throw tooLarge(path, `has more than ${MAX_TOKENS} tokens`);
    if (parser.stack.length > MAX_DEPTH) throw broken(path, `is nested more than ${MAX_DEPTH} deep`);
    willAllocate(TOKEN_BYTES / 2);
    yield* parser.next(lexeme);
  }
  // The document is composed from its tokens at the end.
  willAllocate((tokens * TOKEN_BYTES) / 2);
  yield* parser.end();
}

function documentOf(text: string, path: string, mayIndent = true): Document.Parsed {
  // The checks for repeated keys, also those of !!set and !!omap, are quadratic. The judges let the last key win.
  const composer = new Composer({ schema: 'core', resolveKnownTags: false, uniqueKeys: false });
  const [document, second] = composer.compose(boundedTokens(text, path), true, text.length);
  const [error] = document.errors;
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length;
  if (error && mayIndent) {
    willAllocate(40 * text.length);
    return documentOf(withIndentedValues(text), path, false);
  }
  if (error) throw broken(path, `is not valid YAML at line ${lineAt(error.pos[0])}. ${error.message}`);
  if (second) throw broken(path, `has a second YAML document at line ${lineAt(second.range[0])}, and may have one`);
  return document;
}

/** An empty file is an empty map, and a key without a value is left out. */
export function parseYaml(text: string, path: string, flavour: YamlFlavour = 'pyyaml'): unknown {
  const document = documentOf(text, path);
  // The library's own conversion searches for the anchor of each alias, which is quadratic too.
  const anchors = new Map<string, { value: unknown; size: number }>();
  let size = 0;
  const grow = (by: number): void => {
    size += by;
    if (size > MAX_EXPANDED_SIZE) throw tooLarge(path, 'is too large with its aliases written out');
  };
  const convert = (node: unknown): unknown => {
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
    if (isScalar(node)) value = scalarOf(node, flavour);
    else if (isSeq(node)) value = node.items.map((item) => convert(item));
    else value = toMap(node.items.map((pair) => [convert(pair.key), convert(pair.value)]));
    if (node.anchor) anchors.set(node.anchor, { value, size: size - sizeBefore });
    return value;
  };
  return convert(document.contents) ?? {};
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
