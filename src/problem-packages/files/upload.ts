import { tooLarge } from '../refusals.js';
import { type FileSource, fileOf } from './source.js';
import { zipSource } from './zip.js';

/** A package that came as one file: a zip, or the XML of FPS, which needs none. `name` stands for it in refusals. */
export function uploadSource(bytes: Uint8Array, name = 'The package'): FileSource {
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = content.toString('latin1', 0, 400).replaceAll('\0', '');
  const isPolygon = /^\s*<problem\s/m.test(start);
  if (isPolygon || !/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*<(?:\?xml|!DOCTYPE fps|fps)/.test(start))
    return zipSource(bytes, name);
  return {
    async list({ zipBytes }) {
      if (bytes.length > zipBytes) throw tooLarge(name, `is ${bytes.length} bytes, and the limit is ${zipBytes}`);
      return [fileOf('fps.xml', content)];
    },
  };
}
