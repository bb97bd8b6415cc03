import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';

// Files are given by path, each as text, bytes, or an object with `link` (its target) or `content`. For a zip, that
// object can also falsify the headers: `size`, `crc`, `method` and `flags`.

const describe = (file) => (typeof file === 'string' || file instanceof Uint8Array ? { content: file } : file);

/** Little-endian numbers, each given as its width in bytes and its value. */
function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([width, value]) => {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, width);
      return bytes;
    }),
  );
}

/** `files` is an object, or a list of pairs where a path must occur twice. */
export function zipOf(files) {
  const entries = Array.isArray(files) ? files : Object.entries(files);
  const body = [];
  const directory = [];
  let offset = 0;
  for (const [path, file] of entries) {
    const { link, content = link, size, crc, method = 8, flags = 0x800 } = describe(file);
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = method === 8 ? deflateRawSync(bytes, { level: 1 }) : bytes;
    const kind = fields([2, 20], [2, flags], [2, method], [4, 0x210000], [4, crc ?? crc32(bytes)]);
    const sizes = fields([4, packed.length], [4, size ?? bytes.length], [2, name.length], [2, 0]);
    const mode = link === undefined ? 0o100644 : 0o120777;
    const local = Buffer.concat([fields([4, 0x04034b50]), kind, sizes, name, packed]);
    directory.push(
      fields([4, 0x02014b50], [2, 0x314]),
      kind,
      sizes,
      fields([6, 0], [2, 0], [2, mode], [4, offset]),
      name,
    );
    body.push(local);
    offset += local.length;
  }
  const listing = Buffer.concat(directory);
  const counts = fields([4, 0x06054b50], [4, 0], [2, entries.length], [2, entries.length]);
  return Buffer.concat([...body, listing, counts, fields([4, listing.length], [4, offset], [2, 0])]);
}

/** Writes the same files into a folder, and returns that. */
export function writeFolder(folder, files) {
  for (const [path, file] of Object.entries(files)) {
    const { link, content } = describe(file);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (link === undefined) writeFileSync(join(folder, path), content);
    else symlinkSync(link, join(folder, path));
  }
  return folder;
}
