import { toBase64 } from '../bytes.js';
import { isSetup, type Setup } from '../setup.js';
import { fromPlainFragment } from './plain-link.js';

export const UNREADABLE_LINK = 'This link cannot be read. It is cut short, or from a later version.';
/** Browsers refuse an address of one or two million characters. */
export const MAX_LINK_CHARACTERS = 1_000_000;
/** A small link could otherwise unpack to a gigabyte. */
const MAX_UNPACKED_BYTES = 32 * 1024 * 1024;

/** `#2.<the setup as JSON, in zlib's format, in base64url>`. Format 1 is the same without the compression. */
export async function toFragment(setup: Setup): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(setup));
  if (json.length > MAX_UNPACKED_BYTES) throw new RangeError('The setup is too large for a link');
  const packed = await pass(json, new CompressionStream('deflate'));
  return `#2.${toBase64(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Undefined if the link is damaged, or from a later version. */
export async function fromFragment(fragment: string): Promise<Setup | undefined> {
  const [version, payload] = fragment.slice(1).split('.');
  if (version !== '1' && version !== '2') return fromPlainFragment(fragment);
  try {
    const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const json = version === '1' ? bytes : await pass(bytes, new DecompressionStream('deflate'));
    const setup = JSON.parse(new TextDecoder().decode(json));
    if (!isSetup(setup)) return undefined;
    // In format 1 all input has an end, an empty one too.
    return version === '1' && setup.input === '' ? { ...setup, asks: false } : setup;
  } catch {
    return undefined;
  }
}

async function pass(bytes: Uint8Array<ArrayBuffer>, codec: GenericTransformStream): Promise<Uint8Array> {
  let length = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      length += chunk.length;
      if (length > MAX_UNPACKED_BYTES) throw new RangeError('The link unpacks to too much');
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough<Uint8Array>(codec).pipeThrough(bounded);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
