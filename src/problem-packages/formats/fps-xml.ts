import { willAllocate } from '../../core/memory/meter.js';
import type { Contents } from '../contents.js';
import { withoutByteOrderMark } from '../files/text.js';
import { broken, tooLarge, unreadable } from '../refusals.js';

// FPS holds the tests themselves, so it can be as large as a zip. A parser that builds strings and a tree takes many
// times that. This one finds where the fields of each item lie, and decodes only those that are used.

/** A child of an `item`. */
export interface Field {
  tag: string;
  attributes: Map<string, string>;
  /** As it is written. */
  content: Buffer;
}

const [ITEM_DEPTH, FIELD_DEPTH, MAX_DEPTH] = [2, 3, 32];
const MAX_TAG_BYTES = 2000;
const MAX_FIELDS = 200_000;
const FIELD_BYTES = 512;
const CDATA = { start: '<![CDATA[', end: ']]>' };
/** What is no tag, by how it starts and ends. A DOCTYPE is passed over, so no entity is ever declared. */
const SECTIONS = [CDATA, { start: '<!--', end: '-->' }, { start: '<?', end: '?>' }, { start: '<!', end: '>' }];
const TAG = /^<(\/?)([\w:.-]+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

export async function isFps(path: string, { files }: Contents): Promise<boolean> {
  const file = files.get(path);
  if (!file || file.isDeadLink) return false;
  return /<fps[\s>]/.test((await file.read()).toString('latin1', 0, 4096).replaceAll('\0', ''));
}

/** The fields of each item. */
export function parseItems(file: Buffer, path: string): Field[][] {
  const xml = inUtf8(file, path);
  const items: Field[][] = [];
  const open: { tag: string; attributes: string; start: number }[] = [];
  let fields = 0;
  const invalid = (at: number, fault: string) => broken(path, `is not valid XML at byte ${at}: ${fault}`);
  for (let at = xml.indexOf('<'); at >= 0; at = xml.indexOf('<', at)) {
    const ahead = xml.toString('latin1', at, at + MAX_TAG_BYTES);
    const section = SECTIONS.find(({ start }) => ahead.startsWith(start));
    if (section) {
      const end = xml.indexOf(section.end, at + section.start.length);
      if (end < 0) throw invalid(at, `${section.start} has no end`);
      at = end + section.end.length;
      continue;
    }
    const [whole, isEnd, tag, attributes, isEmpty] = TAG.exec(ahead) ?? [];
    if (whole === undefined || open.length > MAX_DEPTH) throw invalid(at, 'a tag cannot be read');
    if (!isEnd) open.push({ tag, attributes, start: at + whole.length });
    if (!isEnd && open.length <= FIELD_DEPTH) {
      if (++fields > MAX_FIELDS) throw tooLarge(path, `has more than ${MAX_FIELDS} elements`);
      willAllocate(FIELD_BYTES + MAX_TAG_BYTES);
      if (open.length === ITEM_DEPTH && tag === 'item') items.push([]);
    }
    if (isEnd || isEmpty) {
      const element = open.pop();
      if (element?.tag !== tag) throw invalid(at, `</${tag}> ends nothing`);
      if (open.length === ITEM_DEPTH && open[ITEM_DEPTH - 1].tag === 'item')
        items[items.length - 1].push({
          tag,
          attributes: attributesOf(element.attributes),
          content: xml.subarray(element.start, at),
        });
    }
    at += whole.length;
  }
  if (open.length > 0) throw invalid(xml.length, `<${open[open.length - 1].tag}> has no end`);
  return items;
}

function inUtf8(file: Buffer, path: string): Buffer {
  const xml = withoutByteOrderMark(file);
  const encoding = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(xml.toString('latin1', 0, 200))?.[1];
  if (!encoding || xml !== file || /^utf-?(?:8|16)$/i.test(encoding)) return xml;
  willAllocate(5 * xml.length);
  try {
    return Buffer.from(new TextDecoder(encoding).decode(xml));
  } catch (error) {
    return unreadable(path)(error);
  }
}

function attributesOf(latin1: string): Map<string, string> {
  const pairs = [...latin1.matchAll(/([\w:.-]+)\s*=\s*(["'])(.*?)\2/gs)];
  return new Map(pairs.map(([, name, , value]) => [name, String(textOf(Buffer.from(value, 'latin1')))]));
}

/** What a field's content stands for. One section of CDATA, which is the usual, is not copied. */
export function textOf(content: Buffer): Buffer {
  const isCdata = content.toString('latin1', 0, CDATA.start.length) === CDATA.start;
  if (isCdata && content.indexOf(CDATA.end) === content.length - CDATA.end.length)
    return content.subarray(CDATA.start.length, -CDATA.end.length);
  if (!content.includes('<') && !content.includes('&')) return content;
  willAllocate(12 * content.length);
  const pieces = /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<[^>]*>|&(lt|gt|amp|quot|apos);|&#(x[\da-fA-F]{1,5}|\d{1,6});/gs;
  const decode = (_: string, cdata?: string, entity?: string, code?: string): string =>
    code
      ? Buffer.from(String.fromCodePoint(Number(`0${code}`))).toString('latin1')
      : entity
        ? ENTITIES[entity]
        : (cdata ?? '');
  return Buffer.from(content.toString('latin1').replace(pieces, decode), 'latin1');
}
