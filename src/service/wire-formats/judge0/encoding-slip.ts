import { fromBase64, isBase64 } from '../../../core/jobs/base64.js';
import { tryDecode } from '../../../core/language/decode.js';

/** A whole number of groups of four. */
const SAMPLE_CHARACTERS = 4096;

/** What to tell a client whose source does not fit its `base64_encoded`. Judge0 runs it all the same. */
export function encodingSlip(source: string, isFlagSet: boolean): string | undefined {
  const sample = source
    .slice(0, 2 * SAMPLE_CHARACTERS)
    .replace(/[\r\n]/g, '')
    .slice(0, SAMPLE_CHARACTERS);
  const decoded = isBase64(sample) ? tryDecode(fromBase64(sample), 'utf-8') : undefined;
  const isText = decoded !== undefined && !/[^\P{Cc}\t\r\n]/u.test(decoded);
  if (isFlagSet)
    return /[.,<>[\]?!;]/.test(sample) || (!isText && /^[-+01\s]+$/.test(sample))
      ? 'source_code is not base64, but base64_encoded is true. Encode it, or leave base64_encoded out.'
      : undefined;
  return isText && /[A-Za-z]/.test(sample) && /[-+<>.,[\]]|[01]{4}/.test(decoded)
    ? 'source_code looks like base64, but base64_encoded is not true. Add base64_encoded=true to the query.'
    : undefined;
}
